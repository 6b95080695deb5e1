import { SettingsError } from './settings-error';
import { Sources } from './sources';

/**
 * Reads the environment, and then the .env files, for an extension whose variables have no fixed names.
 *
 * @example
 * const url = app.get(EnvVariables).get(`${name}_URL`);
 */
export class EnvVariables {
  readonly #sources: Sources;

  constructor(
    /** The folder of the .env files. */
    readonly root: string,
    env: string,
  ) {
    this.#sources = new Sources(root, env);
  }

  /** Its text, or `undefined` if it is unset or blank. Throws a `SettingsError` if a faulty file may be hiding it. */
  get(variable: string): string | undefined {
    const found = this.#sources.find(variable);
    if (found?.fault) throw new SettingsError([{ variable, message: `${variable} (${found.source}) ${found.fault}.` }]);
    const { faults } = this.#sources;
    if (found || faults.length === 0) return found?.value;
    throw new SettingsError(faults.map(({ source, fault }) => ({ message: `${source} ${fault}.` })));
  }
}
