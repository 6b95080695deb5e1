import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { usageError } from '../output/failure';
import { Changes } from '../generators/changes';
import { Name, inflector } from '../generators/name';
import { TEMPLATES, fill } from '../output/templating';
import { counted, paint, say, visible, withProgress } from '../output/terminal';

interface Options {
  readonly database?: keyof typeof DRIVERS;
  readonly skipDb?: boolean;
  readonly skipViews?: boolean;
  readonly skipInstall?: boolean;
}

const DRIVERS = { sqlite: 'better-sqlite3', postgres: 'pg', mysql: 'mysql2' } as const;
const OWN_FOLDER = join(__dirname, '../..');

export async function createApp(
  given: string,
  { database = 'sqlite', skipDb, skipViews, skipInstall }: Options,
): Promise<void> {
  const folder = resolve(given);
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).some((entry) => entry !== '.git')))
    throw usageError(`${visible(given)} exists, and is not an empty folder. Choose another name.`);

  const name = Name.parse(basename(folder)).segments.join('-');
  const own = JSON.parse(readFileSync(join(OWN_FOLDER, 'package.json'), 'utf8'));
  const values = {
    name,
    title: inflector.humanize(name),
    database: skipDb ? undefined : database,
    driver: DRIVERS[database],
    hasViews: !skipViews,
    tarball: `vendor/slicewire-${own.version}.tgz`,
    // The versions that the library is tested with.
    versions: (...names: string[]) => Object.fromEntries(names.map((each) => [each, own.devDependencies[each]])),
    secret: () => randomBytes(32).toString('hex'),
  };
  const changes = new Changes(folder);
  for (const set of ['base', ...(skipDb ? [] : ['db']), ...(skipViews ? [] : ['views'])]) {
    for (const found of readdirSync(join(TEMPLATES, 'app', set), { recursive: true, encoding: 'utf8' })) {
      const path = found.replaceAll('\\', '/').replace(/\.eta$/, '');
      // npm leaves some dotfiles out of a package, so their templates are named `dot-…`.
      if (found.endsWith('.eta'))
        changes.create(join(folder, path.replace(/(^|\/)dot-/, '$1.')), fill(`app/${set}/${path}`, values));
    }
  }
  const packed = await withProgress('Packing Slicewire', () => packSelf(own));
  const { length } = changes.apply();
  mkdirSync(join(folder, 'vendor'));
  writeFileSync(join(folder, values.tarball), packed);
  say(`Created ${counted(length + 1, 'file')} in ${given}`);

  if (!skipInstall) {
    const label = values.database === 'sqlite' ? 'Installing (SQLite may take a minute to compile)' : 'Installing';
    await withProgress(label, () => npm(['install', '--include=dev'], folder)).catch((error: Error) => {
      throw usageError(`${error.message}\nThe app has been created. Put that right, and run npm install in it.`);
    });
    await npm(['exec', '--no', '--', 'slicewire', 'types'], folder);
  }
  const server = values.database && values.database !== 'sqlite';
  const steps = [
    `cd ${/^[\w./-]+$/.test(given) ? given : `'${given.replaceAll("'", "'\\''")}'`}`,
    skipInstall && 'npm install && npx slicewire types',
    server && '# See that DATABASE_URL in .env.development and .env.test names your server.',
    values.database && 'npx slicewire db prepare',
    'npm test',
    'npm run dev',
  ];
  say(`\nNext:\n${steps.flatMap((step) => (step ? `  ${paint('cyan', step)}` : [])).join('\n')}`);
}

/** The app gets this very copy of the library, so that it needs none from a registry. */
async function packSelf(manifest: { readonly version: string; readonly files: readonly string[] }): Promise<Buffer> {
  const staging = mkdtempSync(join(tmpdir(), 'slicewire-'));
  try {
    for (const entry of [...manifest.files, 'LICENSE', 'README.md'].filter((each) =>
      existsSync(join(OWN_FOLDER, each)),
    ))
      cpSync(join(OWN_FOLDER, entry), join(staging, entry), { recursive: true });
    // Without the scripts, or npm would try to build it again.
    writeFileSync(join(staging, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    await npm(['pack'], staging);
    return readFileSync(join(staging, `slicewire-${manifest.version}.tgz`));
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

async function npm(args: readonly string[], cwd: string): Promise<void> {
  // On Windows npm is a batch file. No argument here comes from the user.
  const child = spawn('npm', args, { cwd, stdio: ['ignore', 'pipe', 'pipe'], shell: process.platform === 'win32' });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [status] = await once(child, 'close').catch((error: Error) => [(output = error.message)]);
  if (status !== 0) throw usageError(`npm ${args[0]} failed.\n${output.trim()}`);
}
