// Reads what the decorators of @nestjs/common record on a controller. It imports nothing from Nest.
import { RequestMethod } from '../enhancers/consumer';
import { versionsOf } from '../route-definitions/versions';
import { Declaration } from './declaration';
import { readNestParameters } from './nest-parameters';

const ENHANCERS = [
  { list: 'guards', key: '__guards__', decorator: 'UseGuards' },
  { list: 'interceptors', key: '__interceptors__', decorator: 'UseInterceptors' },
  { list: 'pipes', key: '__pipes__', decorator: 'UsePipes' },
  { list: 'filters', key: '__exceptionFilters__', decorator: 'UseFilters' },
] as const;

const CONTROLLER = '__controller__';

/** What Nest's decorators say of this very class, if anything. */
export function readNestClass(prototype: object): Declaration | undefined {
  const Class: unknown = prototype.constructor;
  const Base: object | undefined = Object.getPrototypeOf(prototype)?.constructor;
  if (typeof Class !== 'function' || !Base || Class === Base) return undefined;
  const keys: unknown[] = Reflect.getMetadataKeys(Class);
  if (!keys.includes(CONTROLLER) && !ENHANCERS.some(({ key }) => keys.includes(key))) return undefined;
  const declaration = new Declaration();
  readEnhancers(declaration, Class, Base);
  const isInherited = !Reflect.hasOwnMetadata(CONTROLLER, Class) && Reflect.hasMetadata(CONTROLLER, Base);
  if (!keys.includes(CONTROLLER) || isInherited) return declaration;
  declaration.isNest = true;
  declaration.prefixes = pathsOf(Class);
  readVersions(declaration, Class);
  if (Reflect.getMetadata('host', Class))
    declaration.unsupported.push("the option 'host' of @Controller. Check the host in a guard");
  return declaration;
}

/** What Nest's decorators say of a method of this very class, if anything. */
export function readNestMethod(prototype: object, name: string | symbol): Declaration | undefined {
  const method: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value;
  if (typeof method !== 'function' || name === 'constructor') return undefined;
  const hasParameters = Reflect.hasMetadata('__routeArguments__', prototype.constructor, name);
  if (!hasParameters && Reflect.getOwnMetadataKeys(method).length === 0) return undefined;
  const declaration = new Declaration();
  readRoutes(declaration, method);
  readEnhancers(declaration, method);
  readResponse(declaration, method);
  if (readVersions(declaration, method)) declaration.decorators.add('Version');
  if (hasParameters) readNestParameters(declaration, prototype.constructor, name);
  return declaration;
}

function readRoutes(declaration: Declaration, method: object): void {
  const verb: unknown = Reflect.getMetadata('method', method);
  if (typeof verb !== 'number' || !Reflect.hasMetadata('path', method)) return;
  if (!RequestMethod[verb]) declaration.unsupported.push(`the verb numbered ${verb}. Use @All, and check req.method`);
  declaration.routes.push(...pathsOf(method).map((path) => ({ method: RequestMethod[verb] ?? 'ALL', path })));
  declaration.sendsEvents = Reflect.getMetadata('__sse__', method) === true;
}

function pathsOf(target: object): string[] {
  return [Reflect.getMetadata('path', target) ?? ''].flat();
}

/** Nest starts a subclass's list with the entries of its base. */
function readEnhancers(declaration: Declaration, target: object, Base?: object): void {
  for (const { list, key, decorator } of ENHANCERS) {
    const inherited: unknown[] = (Base && Reflect.getMetadata(key, Base)) ?? [];
    const all: unknown[] = Reflect.getMetadata(key, target) ?? [];
    const own = all.filter((given, index) => index >= inherited.length || given !== inherited[index]);
    (declaration[list] as unknown[]).push(...own);
    if (own.length > 0) declaration.decorators.add(decorator);
  }
}

function readResponse(declaration: Declaration, method: object): void {
  declaration.status = Reflect.getMetadata('__httpCode__', method);
  for (const { name, value } of Reflect.getMetadata('__headers__', method) ?? [])
    declaration.headers.push([name, value]);
  const redirect = Reflect.getMetadata('__redirect__', method);
  if (redirect) declaration.redirect = { url: redirect.url, status: redirect.statusCode || 302 };
  if (Reflect.hasMetadata('__renderTemplate__', method))
    declaration.unsupported.push('@Render. Return the HTML, or use an action with a view');
}

/** Returns whether the target has any. */
function readVersions(declaration: Declaration, target: object): boolean {
  const given: unknown = Reflect.getMetadata('__version__', target);
  if (!given) return false;
  declaration.versions = versionsOf(given);
  if (!declaration.versions) declaration.unsupported.push("a version that is not text. Write it as in '1'");
  return true;
}
