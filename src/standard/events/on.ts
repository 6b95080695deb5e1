import { createMarker, SlicewireError, type Class, type Slice } from '../../index';

/**
 * The app's events and their payloads. While it is empty, any name and payload are accepted.
 *
 * @example
 * declare module 'slicewire/standard' {
 *   interface Events { 'book.published': { title: string } }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add to it
export interface Events {}

/**
 * The name of an event: any at all, until `Events` has entries.
 *
 * @example
 * const event: EventName = 'book.published';
 */
export type EventName = [keyof Events] extends [never] ? string : keyof Events;

export type PayloadOf<Name, Otherwise> = Name extends keyof Events ? Events[Name] : Otherwise;

/**
 * A method decorator, legacy or standard, for a method that accepts this payload.
 *
 * @example
 * const OnPublished = (): SubscriberDecorator<{ title: string }> => On('book.published');
 */
export interface SubscriberDecorator<Payload> {
  <Method extends (payload: Payload) => unknown>(
    prototype: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): void;
  (method: (payload: Payload) => unknown, context: ClassMethodDecoratorContext): void;
}

export const subscriptions = createMarker<string>('On', { unread: whyUnheard, needsInjectable: true });

/** The token under which `standard()` keeps the subscribers of an app. */
export const SUBSCRIBERS = Symbol('events.subscribers');

function whyUnheard(Class: Class, slice: Slice, [method]: readonly (string | symbol)[]): string | undefined {
  const subject = `@On on ${Class.name}.${String(method)} hears nothing`;
  if (!slice.app.subtree().some((each) => each.has(SUBSCRIBERS)))
    return `${subject}, since the app has no events. Add standard() to the root module's providers.`;
  if (slice.components().some((component) => component.Class.prototype === Class.prototype)) return undefined;
  return `${subject}, since the app does not construct that class. List it in providers, by itself or with useClass.`;
}

/**
 * Calls a component's method for each event of this name, whichever slice publishes it.
 *
 * @example
 * class Indexer {
 *   @On('book.published') async add(book: { title: string }) {}
 * }
 */
export function On<Name extends EventName>(event: Name): SubscriberDecorator<PayloadOf<Name, never>> {
  checkEventName('@On', event);
  const mark = subscriptions.mark(event) as (...args: unknown[]) => void;
  return (...args: unknown[]) => {
    const context = args[1] as Partial<ClassMethodDecoratorContext>;
    if (context?.private)
      throw new SlicewireError('INVALID', `@On cannot reach ${String(context.name)}. Name it without the #.`);
    mark(...args);
  };
}

export function checkEventName(owner: string, event: unknown): void {
  if (typeof event === 'string' && event !== '') return;
  throw new SlicewireError('INVALID', `${owner} needs the name of an event, such as 'book.published'.`);
}
