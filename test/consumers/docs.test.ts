import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const configs = join(__dirname, 'configs');
const page = readFileSync(join(__dirname, '../../docs/reference/compilers.md'), 'utf8');

test.each(readdirSync(configs))('docs/reference/compilers.md shows %s as it is', (name) => {
  expect(page).toContain(`\n${readFileSync(join(configs, name), 'utf8')}\`\`\``);
});
