import { StoredSubscribers } from '../../db/index';
import { usageError } from '../output/failure';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { counted, say, table, visible } from '../output/terminal';

interface RemoveOptions extends GlobalOptions {
  readonly event?: string;
  readonly clear?: boolean;
}

export function subscribers(options: GlobalOptions): Promise<void> {
  return withSubscribers(options, async (stored) => {
    const rows = (await stored.list()).map(({ slice, subscriber, event, stored, isInApp }) =>
      [
        slice,
        subscriber ?? '(never booted)',
        event ?? '(every event)',
        String(stored),
        isInApp === false ? 'not in this app' : '',
      ].map(visible),
    );
    say(rows.length > 0 ? table([['Slice', 'Subscriber', 'Event', 'Stored'], ...rows]) : 'There are no subscribers.');
  });
}

export function remove(slice: string, subscriber: string | undefined, options: RemoveOptions): Promise<void> {
  const { event, clear } = options;
  return withSubscribers(options, async (stored) => {
    const { removed, cleared } = await stored.remove({ slice, subscriber, event, clear });
    if (removed + cleared === 0)
      throw usageError('No subscriber matches. To list them, run: slicewire events subscribers');
    say(`Removed ${counted(removed, 'subscription')}`);
    say(clear ? `Deleted ${counted(cleared, 'event')}` : 'Any stored events are kept. To delete them, add --clear.');
  });
}

function withSubscribers(options: GlobalOptions, work: (stored: StoredSubscribers) => Promise<void>): Promise<void> {
  return withApp(options, async (app) => {
    if (!app.has(StoredSubscribers))
      throw usageError(
        `This app has no durable events in '${app.env}'. They need standard({ events: durableEvents() }).`,
      );
    await work(await app.resolve(StoredSubscribers));
  });
}
