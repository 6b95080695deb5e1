import { Routes } from '../../http/index';
import type { App, Slice } from '../../index';
import { usageError } from '../output/failure';
import { TYPESCRIPT } from '../project/compiler';
import { assertHas } from '../project/load';
import { sourceFilesOf } from '../project/project';
import { readSource } from '../project/source-text';
import { addRoute } from './edits';
import { inflector, type Name } from './name';
import type { GeneratorContext } from './generator-context';

export interface Route {
  readonly method: string;
  readonly path: string;
}

/** The verb and the end of the path that an action's name implies. */
const CONVENTIONS = new Map<string, [verb: string, ending: string]>([
  ['index', ['get', '']],
  ['show', ['get', '/:id']],
  ['new', ['get', '/new']],
  ['edit', ['get', '/:id/edit']],
  ['create', ['post', '']],
  ['update', ['patch', '/:id']],
  ['destroy', ['delete', '/:id']],
]);

const SEGMENT = /^([\p{L}\p{N}_~-]|\.[\p{L}\p{N}])[\p{L}\p{N}._~-]*$|^[:*][a-zA-Z]\w*$/u;

export function variablesOf(path: string): string[] {
  return [...path.matchAll(/[:*](\w+)/g)].map(([, variable]) => variable!);
}

export function checkedUrl(url: string): string {
  const [start, ...segments] = url.replace(/(?<=.)\/$/, '').split('/');
  const isPath = start === '' && segments.length > 0 && segments.every((segment) => SEGMENT.test(segment));
  if (url !== '/' && !isPath) throw usageError('--url takes a path such as /books/:id.');
  if (/\*.*\/./.test(url)) throw usageError('In --url, only the last part may be a *glob.');
  return url;
}

function joined(start: string, path: string): string {
  const whole = `${start}${path}`.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
  const twice = variablesOf(whole).find((variable, index, all) => all.indexOf(variable) < index);
  if (twice) throw usageError(`The path ${whole} has the variable ${twice} twice. Give another with --url.`);
  return whole;
}

/** A slice's middleware stack. It has one only if it has an `r.slice` or controllers. */
export function stackOf(app: App, slice: string): ReturnType<Routes['middleware']>[number] | undefined {
  assertHas(app, 'routes', 'web({ routes })');
  const stacks = app.get(Routes).middleware();
  return stacks.find((stack) => stack.slice === slice);
}

/** A slice with no `r.slice` has its controllers where its parent's are. */
function placeOf(app: App, slice: Slice): string {
  if (!slice.parent) return '/';
  return stackOf(app, slice.name)?.path ?? placeOf(app, slice.parent);
}

/** Whether the slice has an `r.slice`. If its path is its parent's, that can only be seen in the route sources. */
function isMounted({ app, project }: GeneratorContext, slice: Slice): boolean {
  const stack = stackOf(app, slice.name);
  if (!stack) return false;
  if (stack.path !== placeOf(app, slice.parent!)) return true;
  const call = new RegExp(`\\.slice\\(\\s*['"\`]${slice.name.replace(/\W/g, '.')}['"\`]`);
  const files = sourceFilesOf(project).filter((file) => TYPESCRIPT.test(file));
  return files.some((file) => call.test(readSource(file)));
}

export function servesHtml(app: App, slice: Slice): boolean {
  const stack = stackOf(app, slice.name);
  if (!stack) return !slice.parent || servesHtml(app, slice.parent);
  const { formats } = stack.options;
  return !Array.isArray(formats) || formats.some((format) => /html/.test(format));
}

/** The file that exports the routes, else the root module's if they are written there. */
function routesFileOf({ files, app }: GeneratorContext): string | undefined {
  const rootFile = files.ofSlice(app.name);
  return readSource(rootFile).includes('defineRoutes(') ? rootFile : files.exports.routesFile;
}

export function mount(context: GeneratorContext, slice: string, at: string): void {
  const call = `slice('${slice}', { at: '${joined('', at)}' })`;
  context.edit(routesFileOf(context), addRoute(call), `r.${call} in an exported defineRoutes((r) => { … })`);
}

/** Where the slice's actions are. Giving it an `r.slice` must not move the controllers that it has. */
function placeOfActions(context: GeneratorContext): string {
  const { app, slice } = context;
  if (!slice.parent || isMounted(context, slice)) return placeOf(app, slice);
  const names = slice.subtree().map(({ name }) => name);
  const routes = app.get(Routes).all();
  const isServed = routes.some((route) => names.includes(route.slice));
  const at = isServed ? placeOf(app, slice) : joined(placeOf(app, slice), `/${inflector.kebabCase(slice.name)}`);
  mount(context, slice.name, at);
  return at;
}

/** Leaves out a first segment that the slice's own path ends with, so that nothing lands at `/orders/orders`. */
function pathBelow(place: string, segments: readonly string[]): string {
  return segments.slice(place.split('/').at(-1) === segments[0] ? 1 : 0).join('/');
}

function rivalOf(app: App, wanted: Route): (Route & { readonly target: string }) | undefined {
  const shapeOf = ({ method, path }: Route): string => `${method} ${path.replace(/([:*])\w+/g, '$1')}`;
  const routes = app.get(Routes).all();
  return routes.find((route) => shapeOf(route) === shapeOf(wanted));
}

/** The route that leads to an action, which is added if there is none. */
export function routeOfAction(name: Name, context: GeneratorContext): Route {
  const { app, options, slice } = context;
  assertHas(app, 'routes', 'web({ routes })');
  const [usualVerb, ending] = CONVENTIONS.get(name.last) ?? ['get', `/${name.last}`];
  const verb = options.method ?? usualVerb;
  const place = placeOfActions(context);
  const usualPath = joined(`/${pathBelow(place, name.segments.slice(0, -1))}`, ending);
  const path = options.url === undefined ? usualPath : checkedUrl(options.url);
  const wanted = { method: verb.toUpperCase(), path: joined(place, path) };

  const routes = app.get(Routes).all();
  const own = routes.filter((route) => route.slice === slice.name && route.target === name.key);
  const rival = rivalOf(app, wanted);
  const isChosen = options.url !== undefined || options.method !== undefined;
  const existing = own.find((route) => route.method === rival?.method && route.path === rival.path);
  if (existing ?? (own[0] && !isChosen)) return existing ?? own[0]!;
  if (rival)
    throw usageError(`${rival.method} ${rival.path} leads to ${rival.target} already. Give another path with --url.`);

  const call = `${verb}('${path}', '${name.key}')`;
  const block = slice.parent ? `the block of r.slice('${slice.name}')` : 'an exported defineRoutes((r) => { … })';
  context.edit(routesFileOf(context), addRoute(call, slice.parent && slice.name), `r.${call} in ${block}`);
  return wanted;
}

export function pathOfController({ segments }: Name, { app, slice }: GeneratorContext): string {
  return pathBelow(placeOf(app, slice), segments);
}

/** The URL of a controller with that path. */
export function urlOfController(className: string, path: string, { app, slice }: GeneratorContext): string {
  assertHas(app, 'routes', 'web({ routes })');
  const url = joined(placeOf(app, slice), `/${path}`);
  const rival = rivalOf(app, { method: 'GET', path: url });
  if (rival && !rival.target.startsWith(`${className}#`))
    throw usageError(`GET ${url} leads to ${rival.target} already. Choose another name.`);
  return url;
}
