import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const manifest = join(dirname(require.resolve('typeorm')), 'package.json');

/** test/oldest-peers runs the database tests on TypeORM 0.3 too. */
export const isTypeOrm03: boolean = JSON.parse(readFileSync(manifest, 'utf8')).version.startsWith('0.3.');
