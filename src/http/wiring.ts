import { SlicewireError, WiringError, type App, type Problem, type Slice } from '../index';
import { actionClassOf, actionEndpoint } from './actions/endpoint';
import { controllerEndpoint } from './controllers/endpoint';
import { controllerProblems } from './controllers/problems';
import { enhancerProblems } from './enhancer-wiring';
import { WEB_OPTIONS, webOptionsFromRoot } from './options/slice-options';
import { NO_ROUTES, type Route } from './route-definitions/definitions';
import { controllerPathFindings } from './routing/controller-findings';
import { describe } from './routing/duplicates';
import { WEB_RUNTIME, type WebRuntime } from './routing/web-runtime';
import { middlewareProblems } from './server/middleware-problems';

/** The root's `web()` checks the whole app. A slice's only checks that there is one. */
export async function wiringProblems(slice: Slice): Promise<Problem[]> {
  const { app } = slice;
  if (!app.has(WEB_RUNTIME)) {
    const message = `Slice '${slice.name}' has web(), but the root module has none. Add web() to its providers.`;
    return [{ code: 'MISSING', slice: slice.name, message }];
  }
  if (slice !== app) return [];
  const slices = app.subtree();
  if (!slices.every(canReadOptions)) return [];
  const runtime = app.get<WebRuntime>(WEB_RUNTIME);
  const badOptions = slices.flatMap((each) => attempt(each, '', () => (runtime.configurationOf(each), [])));
  if (badOptions.length > 0) return withoutRepeats(badOptions);
  const routes = webOptionsFromRoot(app)[0]!.routes ?? NO_ROUTES;
  return [
    ...withoutRepeats(slices.flatMap((each) => headerWarnings(each, runtime))),
    ...attempt(app, '', () => routeProblems(app, runtime)),
    ...slices.flatMap((each, position) =>
      attempt(each, '', () => runtime.checkOnce(position, () => controllerProblems(each))),
    ),
    ...attempt(app, '', () => enhancerProblems(app)),
    ...(await middlewareProblems(app, routes, runtime).catch((error) => asProblems(error, app, ''))),
  ];
}

/** A slice inherits its ancestors' mistakes. */
function withoutRepeats(problems: Problem[]): Problem[] {
  return problems.filter(({ message }, index) => problems.findIndex((one) => one.message === message) === index);
}

/** Warnings, since the app's other slices still answer. */
function headerWarnings(slice: Slice, runtime: WebRuntime): Problem[] {
  return runtime.configurationOf(slice).unsendableHeaders.map((name) => ({
    severity: 'warning',
    code: 'UNSENDABLE_HEADER',
    slice: slice.name,
    message: `The option 'headers' of web() puts a line break, or a character beyond Latin-1, into ${name}.\nEvery request to the slice will fail. Give each source as a string of its own, and write a host in Punycode.`,
  }));
}

function routeProblems(app: App, runtime: WebRuntime): Problem[] {
  const table = runtime.tableOf(webOptionsFromRoot(app)[0]!.routes ?? NO_ROUTES);
  const served = table.everyRoute().filter(({ group }) => table.sliceMap.serves(group));
  const ofTargets = served.flatMap((route) => {
    const slice = table.sliceMap.sliceOf(route.group, app);
    return attempt(slice, `${describe(route)}: `, () => targetProblems(route, slice, runtime));
  });
  return [...table.problems, ...controllerPathFindings(app, served, webOptionsFromRoot(app)[0]!), ...ofTargets];
}

/** The options with which each controller's route has passed, so that a fork with the same ones need not try again. */
const checkedWith = new WeakMap<Route, object>();

function targetProblems(route: Route, slice: Slice, runtime: WebRuntime): Problem[] {
  const { target } = route;
  const { options } = runtime.configurationOf(slice);
  // Setting an endpoint up finds the faults in its own options.
  if (target.kind === 'controller' && checkedWith.get(route) !== options) {
    controllerEndpoint(slice, target, route.method, options);
    checkedWith.set(route, options);
  }
  if (target.kind !== 'action') return [];
  if (!slice.has(target.key)) {
    const message = `The route ${describe(route)} has no action.\n${explainAbsence(slice, target.key)}`;
    return [{ code: 'MISSING_ACTION', slice: slice.name, message }];
  }
  actionEndpoint(slice, target.key, options);
  const Class = actionClassOf(slice, target.key);
  if (!Class || 'handle' in Class.prototype) return [];
  const message = `${describe(route)}: ${Class.name} has no method handle(request, response).\nAdd it, as a method and not as a field.`;
  return [{ code: 'INVALID', slice: slice.name, message, source: Class }];
}

function explainAbsence(slice: Slice, key: string): string {
  const owner = slice.app.subtree().find((each) => each.has(key));
  if (owner) return `Slice '${owner.name}' has '${key}'. Move the route into r.slice('${owner.name}', …).`;
  try {
    slice.get(key);
  } catch (error) {
    // The core's own words, with its suggestions.
    if (error instanceof WiringError) return error.problems.at(-1)!.message;
  }
  return `Slice '${slice.name}' has no '${key}'.`;
}

/** Options made from settings cannot be checked while the settings are at fault, which is reported elsewhere. */
function canReadOptions(slice: Slice): boolean {
  return succeeds(() => slice.get(WEB_OPTIONS)) || succeeds(() => slice.get('settings'));
}

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

function attempt(slice: Slice, preface: string, check: () => Problem[]): Problem[] {
  try {
    return check();
  } catch (error) {
    return asProblems(error, slice, preface);
  }
}

/** A `WiringError` holds problems that the core has listed already. */
function asProblems(error: unknown, slice: Slice, preface: string): Problem[] {
  if (!(error instanceof SlicewireError)) throw error;
  if (error instanceof WiringError) return [];
  return [{ code: error.code, slice: slice.name, message: preface + error.message }];
}
