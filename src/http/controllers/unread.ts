import type { Class, Finding, Slice } from '../../index';
import { WEB_OPTIONS } from '../options/slice-options';
import { declarationsOf, handlersOf, prefixesOf, prototypeChainOf } from './declarations';
import { readNestClass, readNestMethod } from './nest-metadata';

const FOR_WHOLE_CONTROLLERS = ['UseGuards', 'UseInterceptors', 'UsePipes', 'UseFilters'];

/** Why a decorator of controllers has no effect on a registered class, and the fix. Undefined if it has one. */
export function whyUnread(decorator: string, Class: Class, slice: Slice): string | undefined {
  if (decorator === 'Controller') return whyNotServed(Class, slice);
  if (decorator === 'UseGuards' && 'handle' in Class.prototype && !prefixesOf(Class))
    return `@UseGuards in ${Class.name} has no effect outside a controller. In an action, check access in a @Before() method.`;
  const uses = declarationsOf(Class).filter(({ declaration }) => declaration.decorators.has(decorator));
  const unrouted = uses.find(({ name, declaration }) => name !== undefined && declaration.routes.length === 0);
  if (unrouted) {
    const place = `${Class.name}.${String(unrouted.name)}`;
    return `@${decorator} on ${place} has no effect, since that method has no route. Add one such as @Get(), or remove it.`;
  }
  const isOnClass = uses.some(({ name }) => name === undefined);
  if (isOnClass && !FOR_WHOLE_CONTROLLERS.includes(decorator))
    return `@${decorator} has no effect on the class ${Class.name}. Move it to a method.`;
  if (prefixesOf(Class) || isBaseOfController(Class, slice)) return undefined;
  // `web()` reports this one as a problem.
  if (handlersOf(Class).length > 0 && slice.app.has(WEB_OPTIONS) && isConstructed(Class, slice)) return undefined;
  return `@${decorator} in ${Class.name} has no effect, since that class is no controller. Add @Controller(), or remove it.`;
}

/** Nest's decorators leave no marker for the core to ask about, so a controller or an action of ours is searched. */
export function unreadNestDecorators(Class: Class, slice: Slice): Finding[] {
  const isOurs = prefixesOf(Class) ? !Reflect.hasMetadata('__controller__', Class) : 'handle' in Class.prototype;
  if (!isOurs) return [];
  const decorators = declarationsOf(Class).flatMap(({ prototype, name }) => [
    ...((name === undefined ? readNestClass(prototype) : readNestMethod(prototype, name))?.decorators ?? []),
  ]);
  return [...new Set(decorators)].flatMap((decorator): Finding[] => {
    const message = whyUnread(decorator, Class, slice);
    return message ? [{ code: 'UNREAD_MARKER', severity: 'warning', message }] : [];
  });
}

function whyNotServed(Class: Class, slice: Slice): string | undefined {
  const subject = `The controller ${Class.name}`;
  if (!slice.app.has(WEB_OPTIONS))
    return `${subject} is not served, since the app has no web(). Add web() to the root module's providers.`;
  if (!isConstructed(Class, slice))
    return `${subject} is not served, since the app does not construct it. List the class in controllers.`;
  const hidden = methodHiddenByDecorator(Class);
  if (hidden)
    return `${subject} has lost the route of ${String(hidden)}, since a decorator's subclass overrides that method. Let the decorator wrap the method in place.`;
  if (handlersOf(Class).length > 0 || isBaseOfController(Class, slice)) return undefined;
  return `${subject} has no routes. Mark a method with @Get() or its like, imported from 'slicewire/http'.`;
}

/** Overriding a method drops its route. That is a mistake in a decorator's subclass, which has no new name. */
function methodHiddenByDecorator(Class: Class): string | symbol | undefined {
  const chain = prototypeChainOf(Class);
  const served = handlersOf(Class).map(({ name }) => name);
  return declarationsOf(Class).find(({ prototype, name, declaration }) => {
    if (name === undefined || declaration.routes.length === 0 || served.includes(name)) return false;
    const override = chain.findLast((link) => Object.hasOwn(link, name));
    return ['', prototype.constructor.name].includes(override!.constructor.name);
  })?.name;
}

function isConstructed({ prototype }: Class, slice: Slice): boolean {
  return slice.components().some(({ Class }) => Class.prototype === prototype);
}

function isBaseOfController({ prototype }: Class, { app }: Slice): boolean {
  return app
    .subtree()
    .flatMap((slice) => slice.components())
    .some(({ Class }) => Object.prototype.isPrototypeOf.call(prototype, Class.prototype) && prefixesOf(Class));
}
