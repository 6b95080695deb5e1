import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isViewSupportKey } from '../../common/view-keys';
import { usageError } from '../output/failure';
import { assertHas } from '../project/load';
import { addSlice } from './edits';
import { inflector, type Name } from './name';
import {
  checkedUrl,
  mount,
  pathOfController,
  routeOfAction,
  servesHtml,
  stackOf,
  urlOfController,
  variablesOf,
} from './routing';
import type { GeneratorContext } from './generator-context';

/** Reserved words, and names that a template already has. */
const NOT_A_FIELD = new Set(
  `arguments await break case catch class const constructor content continue debugger default delete do else enum eval
  export extends false finally flash for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw title true try typeof var void while with yield`.split(
    /\s+/,
  ),
);

export function slice(name: Name, context: GeneratorContext): void {
  const { app, project, files, options } = context;
  const { key, last, className } = name.assertSingle('slice').without('slice');
  const added = { name: `${className}Slice`, file: join(project.sources, 'slices', last, 'slice.ts') };
  const exists = app.subtree().some((each) => each.name === key);
  if (exists && files.ofSlice(key) !== added.file) throw usageError(`The app has a slice '${key}' already.`);
  const at = checkedUrl(options.url ?? `/${last}`);
  if (at.includes('*')) throw usageError("A slice's --url takes no *glob.");

  context.create(added.file, 'slice.ts', added);
  const root = context.moduleOf(app);
  const byHand = `${added.name} in the slices of ${root}`;
  if (!exists) context.editWith(files.ofSlice(app.name), added, (module) => addSlice(root, module), byHand);
  const isServed = app.has('routes') || options.url !== undefined;
  if (isServed && !stackOf(app, key)) mount(context, key, at);
}

export function action(name: Name, context: GeneratorContext): void {
  const { app, options, slice } = context;
  const route = routeOfAction(name, context);
  const isPage = app.has('assets') && route.method === 'GET' && servesHtml(app, slice);
  // views.error would become the slice's error page.
  const hasView = isPage && !options.skipView && name.key !== 'error' && !isReservedInViews(name);
  const values = { name: name.className, key: name.key, route, hasView, url: exampleOf(route.path) };
  context.createComponent(`actions/${name.path}.ts`, 'action.ts', values, 'action.test.ts');
  const fields = variablesOf(route.path).filter((variable) => !NOT_A_FIELD.has(variable));
  if (hasView && (options.force || !slice.has(`views.${name.key}`))) addView(name, context, fields);
}

function exampleOf(path: string): string {
  return encodeURI(path.replace(/[:*]\w+/g, '1'));
}

function addView(name: Name, context: GeneratorContext, fields: readonly string[], test?: string): void {
  const values = { name: name.className, fields, title: inflector.humanize(name.segments.join('-')) };
  context.createComponent(`views/${name.path}.ts`, 'view.ts', values, test);
  context.create(join(context.slice.dir, 'templates', `${name.path}.html.eta`), 'template.html', values);
}

export function view(name: Name, context: GeneratorContext): void {
  assertHas(context.app, 'assets', 'views()');
  if (isReservedInViews(name)) throw usageError(`The key views.${name.key} is not for a view. Choose another name.`);
  addView(name, context, [], 'view.test.ts');
}

export function part(name: Name, context: GeneratorContext): void {
  assertHas(context.app, 'assets', 'views()');
  const bare = name.assertSingle('part').without('part');
  const values = { name: `${bare.className}Part`, key: bare.key, plural: inflector.pluralize(bare.key) };
  context.createComponent(`views/parts/${bare.path}.ts`, 'part.ts', values);
}

export function controller(name: Name, context: GeneratorContext): void {
  const path = pathOfController(name.without('controller'), context);
  const full = name.endingIn('controller');
  const served = urlOfController(full.className, path, context);
  const values = { name: full.className, path, served, url: exampleOf(served) };
  context.createComponent(`controllers/${full.path}.ts`, 'controller.ts', values, 'controller.test.ts');
}

export function guard(name: Name, context: GeneratorContext): void {
  addEnhancer('guard', name, context);
}

export function interceptor(name: Name, context: GeneratorContext): void {
  if (!isInstalled('rxjs', context.project.root))
    throw usageError('An interceptor needs the package rxjs. First run: npm install rxjs@7');
  addEnhancer('interceptor', name, context);
}

export function filter(name: Name, context: GeneratorContext): void {
  addEnhancer('filter', name, context);
}

function addEnhancer(kind: string, name: Name, context: GeneratorContext): void {
  const { className, path } = name.endingIn(kind);
  context.createComponent(`${kind}s/${path}.ts`, `${kind}.ts`, { name: className }, `${kind}.test.ts`);
}

function isInstalled(name: string, root: string): boolean {
  try {
    createRequire(join(root, 'package.json')).resolve(name);
    return true;
  } catch {
    return false;
  }
}

/** Whether the name is that of a class that supports views, or lies in the folder of the layouts. */
function isReservedInViews({ key }: Name): boolean {
  return isViewSupportKey(`views.${key}`) || key.startsWith('layouts.');
}
