// The routes of actions and controllers as data, for slicewire/openapi.
import { WiringError, type Class, type Slice } from '../index';
import { actionOptionsOf } from './actions/action';
import { actionClassOf } from './actions/endpoint';
import { handlersOf } from './controllers/declarations';
import { describeInputs, type InputDescription } from './controllers/input-descriptions';
import { checksCsrf } from './controllers/nest-behaviour';
import { webOptionsFromRoot } from './options/slice-options';
import type { SliceOptions } from './options/web-options';
import { mediaTypesOf } from './protocol/media-types';
import { NO_ROUTES, type ControllerTarget, type Route } from './route-definitions/definitions';
import type { Pattern } from './route-definitions/pattern';
import { versionHeaderOf } from './routing/requested-version';
import { Routes, basePathOf, type RouteDescription } from './routing/routes';
import { WEB_RUNTIME, type WebRuntime } from './routing/web-runtime';

export { addRoute } from './routing/added-routes';
export type { InputDescription };

export interface EndpointDescription {
  readonly route: RouteDescription;
  /** The path's fixed text and variables, in order. */
  readonly pathParts: Pattern['parts'];
  /** The header in which a request states its version. Null if a function reads it, and undefined if none is needed. */
  readonly versionHeader: string | null | undefined;
  /** Undefined for an action that is a value or comes from a factory. */
  readonly Class: Class | undefined;
  readonly methodName: string | symbol;
  readonly inputs: readonly InputDescription[];
  /** The status of a response that sets none. */
  readonly status: number;
  /** The media types that it reads and sends. Empty if it has no formats. */
  readonly reads: readonly string[];
  readonly sends: readonly string[];
  readonly checksCsrf: boolean;
}

type TargetDescription = Omit<EndpointDescription, 'route' | 'pathParts' | 'versionHeader'>;

/** The endpoints of a slice and of those inside it. It loads scanned files, and builds no component. */
export function describeEndpoints(top: Slice): EndpointDescription[] {
  const { app } = top;
  const runtime = app.get<WebRuntime>(WEB_RUNTIME);
  const options = webOptionsFromRoot(app)[0]!;
  const table = runtime.tableOf(options.routes ?? NO_ROUTES, options);
  // `all` lists the routes in the table's order.
  const described = app.get(Routes).all();
  if (table.problems.length > 0) throw new WiringError(table.problems);
  const slices = top.subtree();
  return table.everyRoute().flatMap((route, index) => {
    const slice = table.sliceMap.serves(route.group) && table.sliceMap.sliceOf(route.group, app);
    const target = slice && slices.includes(slice) && describeTarget(route, slice, runtime);
    if (!target) return [];
    const versionHeader = route.negotiatesVersion ? (versionHeaderOf(options.versioning!) ?? null) : undefined;
    return { route: described[index]!, pathParts: route.pattern.parts, versionHeader, ...target };
  });
}

/** The names of the methods to which a controller's decorators give a route. */
export function routedMethodsOf(Class: Class): (string | symbol)[] {
  return handlersOf(Class).map(({ name }) => name);
}

/** What links to the app's own routes start with: the path of `baseUrl`, or else where the app is mounted. */
export function linkPrefixOf({ app }: Slice): string {
  return basePathOf(webOptionsFromRoot(app)[0]!.baseUrl) || app.get<WebRuntime>(WEB_RUNTIME).mountPath;
}

function describeTarget({ target, method }: Route, slice: Slice, runtime: WebRuntime): TargetDescription | undefined {
  const { options } = runtime.configurationOf(slice);
  if (target.kind === 'controller') return describeController(slice, target, method, options);
  return target.kind === 'action' ? describeAction(actionClassOf(slice, target.key), options) : undefined;
}

function describeController(
  slice: Slice,
  target: ControllerTarget,
  verb: string,
  options: SliceOptions,
): TargetDescription {
  const handler = handlersOf(target.Class).find(({ name }) => name === target.methodName)!;
  return {
    Class: target.Class,
    methodName: target.methodName,
    inputs: describeInputs(slice, handler),
    status: handler.redirect?.status ?? handler.status ?? (verb === 'POST' ? 201 : 200),
    ...mediaTypesFor(options.formats, options),
    ...(handler.sendsEvents && { sends: ['text/event-stream'] }),
    checksCsrf: checksCsrf(handler, options),
  };
}

function describeAction(Class: Class | undefined, options: SliceOptions): TargetDescription {
  const { params, formats = options.formats, csrf = options.csrf } = actionOptionsOf(Class?.prototype);
  return {
    Class,
    methodName: 'handle',
    inputs: params ? [{ source: 'merged', type: params, refusalStatus: 422 }] : [],
    status: 200,
    ...mediaTypesFor(formats, options),
    checksCsrf: options.sessions !== undefined && csrf,
  };
}

function mediaTypesFor(
  formats: readonly string[] = [],
  { mediaTypes }: SliceOptions,
): Pick<EndpointDescription, 'reads' | 'sends'> {
  const preferredTypeOf = (format: string): string => mediaTypesOf(format, mediaTypes)[0]!;
  return {
    // What a page sends is a form.
    reads: [...new Set(formats.map((format) => preferredTypeOf(format === 'html' ? 'form' : format)))],
    sends: formats.filter((format) => format !== 'form').map(preferredTypeOf),
  };
}
