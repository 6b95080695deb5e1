import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnvFile, type Statement } from './env-file';

/** A variable, as given by the source with the highest precedence. */
export interface FoundVariable extends Pick<Statement, 'value' | 'fault'> {
  readonly source: string;
}

const LARGEST_FILE = 1024 * 1024;

/** Looks a variable up in the process's environment, and then in the .env files of a folder. */
export class Sources {
  /** Files that cannot be read, and lines that name no variable. */
  readonly faults: { readonly source: string; readonly fault: string }[] = [];
  readonly #fromFiles = new Map<string, FoundVariable>();

  constructor(root: string, env: string) {
    const lowestFirst = ['.env', `.env.${env}`, ...(env === 'test' ? [] : ['.env.local']), `.env.${env}.local`];
    for (const file of new Set(lowestFirst)) this.#add(file, this.#read(root, file));
  }

  find(variable: string): FoundVariable | undefined {
    const value = process.env[variable];
    return typeof value === 'string' && value.trim()
      ? { value, source: 'the environment' }
      : this.#fromFiles.get(variable);
  }

  #add(file: string, statements: readonly Statement[]): void {
    const last = new Map<string, FoundVariable>();
    for (const { line, name, value, fault } of statements) {
      const source = `${file}, line ${line}`;
      if (name === undefined) this.faults.push({ source, fault: fault! });
      else last.set(name, { source, value, fault });
    }
    for (const [name, found] of last) if (found.fault || found.value?.trim()) this.#fromFiles.set(name, found);
  }

  #read(root: string, file: string): Statement[] {
    const path = join(root, file);
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      // Python users often call a virtual environment's folder .env.
      if (!stats || stats.isDirectory()) return [];
      if (stats.size <= LARGEST_FILE) return parseEnvFile(readFileSync(path));
      this.faults.push({ source: file, fault: 'is larger than the limit of 1 MiB' });
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      this.faults.push({ source: file, fault: `cannot be read (${code})` });
    }
    return [];
  }
}
