// npm run bench -- [--write] [SUITE…]. With --write, the results replace those in docs/reference/performance.md.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { benchDir, machine, root } from './support/harness.mjs';

const SUITES = {
  cli: './cli.mjs',
  containers: './containers/index.mjs',
  http: './http/index.mjs',
  nest: './nest/index.mjs',
  repos: './repos.mjs',
  'typed-keys': './typed-keys.mjs',
  validation: './validation.mjs',
  views: './views.mjs',
};

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite '${unknown}'. The suites are ${Object.keys(SUITES).join(', ')}.`);
  process.exit(1);
}

const { dependencies } = JSON.parse(readFileSync(join(benchDir, 'package.json'), 'utf8'));
if (!['slicewire', ...Object.keys(dependencies)].every((name) => existsSync(join(benchDir, 'node_modules', name)))) {
  // The peers' own peers, such as TypeORM, come from the checkout, so that there is one copy of each.
  execSync('npm ci --omit=peer', { cwd: benchDir, stdio: 'inherit' });
  symlinkSync(root, join(benchDir, 'node_modules/slicewire'), 'junction');
}

const page = join(root, 'docs/reference/performance.md');
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  console.error(`Measuring ${name}…`);
  const { default: suite } = await import(SUITES[name]);
  const options = { ...(await resolveConfig(page)), parser: 'markdown' };
  const report = await format(`${await suite(values)}\n\nMeasured with ${machine()}.`, options);
  console.log(report);
  const section = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- /${name} -->)`);
  if (values.write)
    writeFileSync(
      page,
      readFileSync(page, 'utf8').replace(section, () => `\n${report}\n`),
    );
}
