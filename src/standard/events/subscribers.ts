import type { App, Component, Slice } from '../../index';
import { subscriptions } from './on';

/**
 * One method that is marked `@On`, for one event.
 *
 * @example
 * for (const { event, name } of await subscribersOf(app)) console.log(event, name);
 */
export interface Subscriber {
  readonly event: string;
  readonly slice: string;
  /** Its component's key or else its class's name, and the method's: `indexer.add`. */
  readonly name: string;
  /** Builds its component if need be, and calls it. */
  deliver(payload: unknown): Promise<void>;
}

interface Subscription extends Component {
  readonly event: string;
  /** Its slice's index in `app.subtree()`. Unlike a name it is unique, and unlike a `Slice` it holds for every fork. */
  readonly place: number;
  readonly method: string | symbol;
}

/** The subscribers of each event. They are found at the first event, once for an app and all its forks. */
export class Subscribers {
  #byEvent: Map<string, Subscription[]> | undefined;

  async of(app: App, event: string): Promise<Subscriber[]> {
    if (!this.#byEvent) await app.preload();
    const wanted = (this.#byEvent ??= groupByEvent(findSubscriptions(app))).get(event);
    return wanted ? subscribersIn(app, wanted) : [];
  }
}

/**
 * The subscribers in the slices that this process has loaded, for a transport to deliver to.
 *
 * @example
 * for (const { event, deliver } of await subscribersOf(app)) broker.on(event, deliver);
 */
export async function subscribersOf(app: App): Promise<Subscriber[]> {
  await app.preload();
  return subscribersIn(app, findSubscriptions(app));
}

function groupByEvent(all: readonly Subscription[]): Map<string, Subscription[]> {
  const byEvent = new Map<string, Subscription[]>();
  for (const each of all) byEvent.set(each.event, [...(byEvent.get(each.event) ?? []), each]);
  return byEvent;
}

function subscribersIn(app: App, wanted: readonly Subscription[]): Subscriber[] {
  const slices = app.subtree();
  return wanted.map((each) => subscriberIn(slices[each.place]!, each));
}

function findSubscriptions(app: App): Subscription[] {
  return app
    .subtree()
    .flatMap((slice, place) =>
      slice
        .components()
        .flatMap((component) =>
          subscriptions
            .of(component.Class)
            .map(({ name, data }) => ({ ...component, place, event: data, method: name })),
        ),
    );
}

function subscriberIn(slice: Slice, { event, token, key, Class, scope: lifetime, method }: Subscription): Subscriber {
  const call = async (source: Pick<Slice, 'resolve'>, payload: unknown): Promise<void> => {
    const component = (await source.resolve(token)) as Record<string | symbol, (payload: unknown) => unknown> | null;
    // An override may leave the method out.
    await component?.[method]?.(payload);
  };
  return {
    event,
    slice: slice.name,
    name: `${key ?? Class.name}.${String(method)}`,
    async deliver(payload) {
      if (lifetime === 'singleton') return call(slice, payload);
      const scope = slice.createScope();
      const [outcome] = await Promise.allSettled([scope.run(() => call(scope, payload))]);
      const [disposal] = await Promise.allSettled([scope.dispose()]);
      const errors = [outcome, disposal].flatMap((each) => (each.status === 'rejected' ? [each.reason] : []));
      if (errors.length > 1) throw new AggregateError(errors, 'It failed, and so did the disposal of its scope.');
      if (errors.length > 0) throw errors[0];
    },
  };
}
