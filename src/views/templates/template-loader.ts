import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SlicewireError } from '../../index';
import { Inflector } from '../../standard/index';
import type { ViewFormat } from '../markup/markup';
import { Template } from './template';

const inflector = new Inflector();

/** The templates in some folders, the nearest folder first. Each is read and compiled once. */
export class TemplateLoader {
  readonly #compiled = new Map<string, Template>();
  readonly #found = new Map<string, Template | undefined>();

  constructor(readonly folders: readonly string[]) {}

  /** Misses are cached too, so that an optional layout is not looked for on disk at each rendering. */
  find(names: readonly string[], format: ViewFormat): Template | undefined {
    const cacheKey = `${format} ${names}`;
    if (this.#found.has(cacheKey)) return this.#found.get(cacheKey);
    const file = this.candidateFiles(names, format).find((place) => existsSync(place));
    const template = file === undefined ? undefined : (this.#compiled.get(file) ?? new Template(file, format));
    if (template) this.#compiled.set(template.file, template);
    this.#found.set(cacheKey, template);
    return template;
  }

  get(kind: string, names: readonly string[], format: ViewFormat): Template {
    const template = this.find(names, format);
    if (template) return template;
    // Do not cache this miss: the name may come from a request, and the cache would grow without limit.
    this.#found.delete(`${format} ${names}`);
    const places = this.candidateFiles(names, format).map((place) => `\n  ${place}`);
    throw new SlicewireError('MISSING_TEMPLATE', `There is no ${kind}. It could be at:${places.join('')}`);
  }

  candidateFiles(names: readonly string[], format: ViewFormat): string[] {
    const stray = names.find((name) => /(^|\/)_?\.\.(\/|$)|[\\\0]/.test(name));
    if (stray !== undefined)
      throw new SlicewireError('INVALID', `'${stray}' is no template's name. Give its path below templates/.`);
    return [...new Set(this.folders.flatMap((folder) => names.map((name) => join(folder, `${name}.${format}.eta`))))];
  }
}

/** The paths that give a key: `bookReviews.index` may be `book-reviews/index`, or that in snake or camel case. */
export function pathsOfKey(key: string): string[] {
  const words = key.split('.');
  const spellings = [words.map((word) => inflector.kebabCase(word)), words.map((word) => inflector.snakeCase(word))];
  return [...new Set([...spellings, words].map((each) => each.join('/')))];
}

/** `shared/card` is `shared/_card`. It is looked for beside the view's template first. */
export function pathsOfPartial(name: string, viewFolder: string): string[] {
  const path = name.replace(/[^/]*$/, '_$&');
  return viewFolder && !name.includes('/') ? [`${viewFolder}/${path}`, path] : [path];
}
