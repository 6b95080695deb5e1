import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { consumerEnv, workspace } from './workspace';

export type Format = 'commonjs' | 'module';

export const formats: Format[] = ['commonjs', 'module'];
export const nodes = ['the installed Node', 'the newest Node'];

const fixtures = join(__dirname, '..');
const packages = join(workspace().tooled, 'node_modules');

/** A user's project with the app in src/. It finds its packages in the folder above it. */
export class Project {
  readonly root: string;

  constructor(
    readonly format: Format,
    parent = workspace().tooled,
  ) {
    this.root = mkdtempSync(join(parent, `${format}-`));
    this.write('package.json', JSON.stringify({ type: format }));
    this.copy('app', 'src').copy('configs/tsconfig.json', 'tsconfig.json');
  }

  /** The fixtures are written as ES modules. A CommonJS project gets them as its authors would write them. */
  copy(fixture: string, to: string) {
    cpSync(join(fixtures, fixture), join(this.root, to), { recursive: true });
    if (this.format === 'module') return this;
    for (const file of this.files('src')) {
      const source = this.read(`src/${file}`).replace('scan: import.meta.url', 'scan: __dirname');
      this.write(`src/${file}`, source.replace(/(from '\..*)\.js'/g, "$1'"));
    }
    return this;
  }

  /** Imports from slicewire-core wherever the sources say slicewire. */
  useCore() {
    for (const file of this.files('src'))
      this.write(`src/${file}`, this.read(`src/${file}`).replace(/'slicewire(\/testing)?'/g, "'slicewire-core$1'"));
    return this;
  }

  compilerOptions(options: object) {
    const { compilerOptions } = JSON.parse(this.read('tsconfig.json'));
    return this.write('tsconfig.json', JSON.stringify({ compilerOptions: { ...compilerOptions, ...options } }));
  }

  /** Gives each slice `scan: { files }`. `expressionFor` is given the paths of the slice's components. */
  scanFiles(expressionFor: (paths: string[]) => string) {
    for (const slice of ['src/slices/main', 'src/slices/search']) {
      const files = expressionFor(this.files(slice).filter((file) => file !== 'slice.ts'));
      this.edit(`${slice}/slice.ts`, /scan: [\w.]+/, `scan: { files: ${files} }`);
    }
    return this;
  }

  edit(file: string, old: string | RegExp, replacement: string) {
    expect(this.read(file)).toMatch(old);
    return this.write(file, this.read(file).replace(old, replacement));
  }

  read(file: string) {
    return readFileSync(join(this.root, file), 'utf8');
  }

  write(file: string, text: string) {
    writeFileSync(join(this.root, file), text);
    return this;
  }

  /** Runs a shell command that must succeed, and gives its standard output. */
  run(command: string, node = nodes[0]) {
    const { status, stdout, stderr, error } = this.attempt(command, node);
    if (status !== 0) throw new Error(`${command} failed.\n${stdout}${stderr}${error ?? ''}`);
    return stdout;
  }

  attempt(command: string, node = nodes[0]) {
    const nodeFolder = node === nodes[0] ? dirname(process.execPath) : join(packages, 'node/bin');
    const PATH = [nodeFolder, join(packages, '.bin'), process.env.PATH].join(delimiter);
    const env = { ...consumerEnv(), PATH };
    return spawnSync(command, { cwd: this.root, env, shell: true, encoding: 'utf8', timeout: 240_000 });
  }

  private files(folder: string) {
    const paths = readdirSync(join(this.root, folder), { recursive: true, encoding: 'utf8' });
    return paths.filter((path) => path.endsWith('.ts'));
  }
}

/** For a project outside the tooled one, which has no @types/node of its own. */
export const typeRoots = [join(packages, '@types')];

/** Both versions name their command tsc. */
export const tsc = {
  6: `node "${join(packages, 'typescript/bin/tsc')}"`,
  7: `node "${join(packages, 'typescript-7/bin/tsc')}"`,
};
