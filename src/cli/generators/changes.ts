import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { usageError } from '../output/failure';
import { isInside } from '../project/project';
import { shortPath } from '../output/terminal';

/** Files to write, all of them or none. */
export class Changes {
  readonly #texts = new Map<string, string>();
  readonly #taken: string[] = [];

  constructor(
    private readonly root: string,
    private readonly force = false,
  ) {}

  create(file: string, text: string): void {
    if (existsSync(file) && !this.force) this.#taken.push(file);
    this.#set(file, text);
  }

  edit(file: string, change: (text: string) => string): void {
    const before = this.#texts.get(file) ?? readUtf8(file);
    const after = change(before);
    if (after !== before) this.#set(file, after);
  }

  /** Writes the files. Returns each path, and whether the file is new. */
  apply(): [file: string, isNew: boolean][] {
    if (this.#taken.length > 0) {
      const list = this.#taken.map((file) => `\n  ${shortPath(file)}`).join('');
      throw usageError(`Nothing was changed, because this would overwrite:${list}\nTo do so, add --force.`);
    }
    const undo: (() => void)[] = [];
    try {
      return [...this.#texts].map(([file, text]) => {
        const folder = mkdirSync(dirname(file), { recursive: true });
        if (folder) undo.push(() => rmSync(folder, { recursive: true, force: true }));
        const before = existsSync(file) ? readFileSync(file) : undefined;
        undo.push(() => (before ? writeFileSync(file, before) : rmSync(file, { force: true })));
        writeFileSync(file, text);
        return [file, before === undefined];
      });
    } catch (error) {
      for (const step of undo.toReversed()) attempt(step);
      throw usageError(`Nothing was changed, because a file could not be written: ${(error as Error).message}`);
    }
  }

  #set(file: string, text: string): void {
    if (!isInside(this.root, file)) throw usageError(`Nothing was changed, because ${file} is outside the project.`);
    this.#texts.set(file, text);
  }
}

/** Bytes of another encoding would be lost in writing the file back. */
function readUtf8(file: string): string {
  const bytes = readFileSync(file);
  if (Buffer.from(bytes.toString()).equals(bytes)) return bytes.toString();
  throw usageError(`Nothing was changed, because ${shortPath(file)} is not UTF-8. Save it as UTF-8.`);
}

/** Ignores a failure to undo one write, so that the other writes are still undone. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {
    return;
  }
}
