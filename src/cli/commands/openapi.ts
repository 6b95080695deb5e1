import type { App, Slice } from '../../index';
import { openapiDocument, openapiOptionsOf } from '../../openapi/index';
import { usageError } from '../output/failure';
import { say } from '../output/terminal';
import { assertHas, withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';

export function openapi(options: GlobalOptions & { readonly slice?: string }): Promise<void> {
  return withApp(options, async (app) => {
    assertHas(app, 'routes', 'web({ routes })');
    const slice = options.slice === undefined ? documentedSlice(app) : app.slice(options.slice);
    const document = await openapiDocument(slice, openapiOptionsOf(slice) ?? { title: slice.name, version: '1' });
    say(JSON.stringify(document, undefined, 2));
  });
}

/** The root if it has `openapi()` or no slice has, else the one slice that has. */
function documentedSlice(app: App): Slice {
  const [first = app, ...others] = app.subtree().filter((slice) => openapiOptionsOf(slice));
  if (first === app || others.length === 0) return first;
  const names = [first, ...others].map(({ name }) => name).join(', ');
  throw usageError(`Several slices have openapi(): ${names}. Choose one with --slice.`);
}
