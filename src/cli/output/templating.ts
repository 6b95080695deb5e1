import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Eta } from 'eta';

/** The build copies the templates beside the bundled command. */
export const TEMPLATES = join(__dirname, 'templates');

// Custom tags, because some of these templates generate Eta templates.
const eta = new Eta({ tags: ['<#', '#>'], useWith: true, autoTrim: false });

export function readTemplate(path: string): string {
  return readFileSync(join(TEMPLATES, path), 'utf8');
}

/** Fills `templates/<name>.eta`. `<#~ value #>` prints a value as it is, and `<#= value #>` escapes it for HTML. */
export function fill(name: string, values: object): string {
  return eta.renderString(readTemplate(`${name}.eta`), values);
}
