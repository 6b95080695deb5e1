// Each case is a project in a temporary folder, with small packages that claim to be other versions of the peers.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { requirePeer } from 'slicewire';
import { folderWith } from '../db/support/migrations';

const repository = join(__dirname, '../..');

function packageFiles(name: string, version: string, source: string, manifest = {}) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version, exports: './lib/main.js', ...manifest }),
    [`node_modules/${name}/lib/main.js`]: source,
  };
}

describe('requirePeer', () => {
  const VERSIONS = { oldest: '2.10.0', newest: '3', brokenBelow: '2', brokenFrom: '5' };
  const ADVICE = 'The supported versions are 2.10.0 to 3.x. Run: npm install kettle@3';
  let warning: jest.SpyInstance;

  beforeEach(() => void (warning = jest.spyOn(process, 'emitWarning').mockImplementation()));
  afterEach(() => warning.mockRestore());

  function loadFrom(files: Record<string, string>) {
    const required = createRequire(join(folderWith(files), 'app.js'));
    return requirePeer('kettle', () => required('kettle'), { ...VERSIONS, resolve: required.resolve });
  }
  const load = (version: string) => loadFrom(packageFiles('kettle', version, 'module.exports = 7'));
  const failure = (code: string, message: string) => expect.objectContaining({ code, message });

  test.each(['2.10.0', '2.100.1', '3.0.0-rc.1', '3.99.0'])('loads the supported version %s in silence', (version) => {
    expect(load(version)).toBe(7);
    expect(warning).not.toHaveBeenCalled();
  });

  test.each(['2.0.0', '2.9.9', '4.0.0'])('loads the untested version %s, and warns once', (version) => {
    expect([load(version), load(version)]).toEqual([7, 7]);
    expect(warning.mock.calls).toEqual([
      [
        `kettle ${version} is untested here, and may not work. ${ADVICE}`,
        { type: 'SlicewireWarning', code: 'UNSUPPORTED_PEER' },
      ],
    ]);
  });

  test.each(['1.99.0', '5.0.0-beta.1', '10.0.0'])('refuses the broken version %s', (version) => {
    expect(() => load(version)).toThrow(failure('UNSUPPORTED_PEER', `kettle ${version} does not work here. ${ADVICE}`));
  });

  test('looks past a package.json that only sets the module type', () => {
    const files = { ...packageFiles('kettle', '1.0.0', ''), 'node_modules/kettle/lib/package.json': '{}' };
    expect(() => loadFrom(files)).toThrow('kettle 1.0.0 does not work');
  });

  test.each([
    ['load', { type: 'module' }],
    ['resolve', { type: 'module', exports: { import: './lib/main.js' } }],
  ])('names the version of an ES module that require cannot %s', (_verb, manifest) => {
    expect(() => loadFrom(packageFiles('kettle', '6.0.0', 'await 0; export default 7', manifest))).toThrow(
      failure('UNSUPPORTED_PEER', `kettle 6.0.0 could not be loaded. ${ADVICE}`),
    );
  });

  test('leaves the failure of a supported version as it is', () => {
    expect(() => loadFrom(packageFiles('kettle', '3.0.0', 'throw new Error("No water")'))).toThrow(/^No water$/);
  });

  test('says which version of a missing peer to install', () => {
    expect(() => loadFrom({})).toThrow(
      failure('MISSING_PEER', 'This needs the package kettle. Run: npm install kettle@3'),
    );
  });

  test.each([
    [{ newest: '^3' }, "takes 'newest' as a version"],
    [{ oldest: undefined }, "takes 'oldest' as a version"],
    [{ brokenForm: '5' }, "no option 'brokenForm'"],
  ])('refuses the options %j', (wrong, message) => {
    const options = { ...VERSIONS, resolve: require.resolve, ...wrong } as never;
    expect(() => requirePeer('kettle', () => 7, options)).toThrow(message);
  });
});

describe('an entry point', () => {
  const PROGRAM = `
    import { Module, prepare } from './src/index';
    import { database, databasesOf, openGateway } from './src/db/index';
    import { handler, web } from './src/http/index';
    import { validate } from './src/validation/index';
    const appOf = (entry) => { class App {} Module({ providers: [entry] })(App); return prepare(App); };
    const open = async (url) => (await openGateway(databasesOf(appOf(database({ url })))[0])).close();
    const tasks = {
      serve: () => handler(appOf(web())),
      validate: () => validate(class {}, {}),
      open: () => open('sqlite::memory:'),
    };
    tasks[process.argv[2]]().then(() => console.log('done'), (error) => console.log(error.code, error.message));`;

  function bundle(options) {
    const stdin = { contents: PROGRAM, resolveDir: repository };
    const { outputFiles, warnings } = buildSync({ stdin, bundle: true, platform: 'node', write: false, ...options });
    expect(warnings).toEqual([]);
    return outputFiles![0]!.text;
  }

  function run(program: string, task: string, files: Record<string, string>) {
    const file = join(folderWith(files), 'program.js');
    writeFileSync(file, program);
    const env = { NODE_PATH: join(repository, 'node_modules') };
    const { stdout, stderr } = spawnSync(process.execPath, [file, task], { env, encoding: 'utf8' });
    return { stdout: stdout.trim(), stderr };
  }

  const posingAs = (name: string, version: string) =>
    packageFiles(name, version, `module.exports = require(${JSON.stringify(require.resolve(name))})`);

  let program: string;
  beforeAll(() => void (program = bundle({ packages: 'external' })));

  test.each([
    ['serve', 'express', '3.21.2'],
    ['open', 'typeorm', '0.2.45'],
  ])('that is to %s refuses %s %s', (task, name, version) => {
    expect(run(program, task, posingAs(name, version)).stdout).toContain(
      `UNSUPPORTED_PEER ${name} ${version} does not`,
    );
  });

  test.each([
    ['serve', 'express', '4.21.2'],
    ['validate', 'class-validator', '0.16.0'],
    ['open', 'better-sqlite3', '11.10.0'],
  ])('that is to %s goes on with %s %s, and warns', (task, name, version) => {
    expect(run(program, task, posingAs(name, version))).toEqual({
      stdout: 'done',
      stderr: expect.stringContaining(`SlicewireWarning: ${name} ${version} is untested`),
    });
  });

  test('names better-sqlite3 13 before it opens a database, which on Node 20 is a crash', () => {
    const files = packageFiles('better-sqlite3', '13.0.0', 'module.exports = function () { process.exit(1); }');
    const { stdout, stderr } = run(program, 'open', files);
    const isNode20 = parseInt(process.versions.node) < 22;
    expect(isNode20 ? stdout : stderr).toContain(`better-sqlite3 13.0.0 ${isNode20 ? 'does not work' : 'is untested'}`);
  });

  test('does not judge a bundled peer by another copy on disk', () => {
    const bundled = bundle({ external: ['typeorm', 'better-sqlite3', 'pg', 'pg-boss', 'mysql2'] });
    expect(run(bundled, 'serve', posingAs('express', '3.21.2'))).toEqual({ stdout: 'done', stderr: '' });
  });
});
