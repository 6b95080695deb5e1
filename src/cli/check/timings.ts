import type { App } from '../../index';
import { paint, table, visible } from '../output/terminal';
import type { Project } from '../project/project';

/** Boots the app, and describes what that spent its time on, slowest first. The caller stops the app. */
export async function timeBoot(app: App, { concurrency }: Project): Promise<string> {
  const began = performance.now();
  await app.boot();
  const total = `Booted in ${milliseconds(performance.now() - began)}, starting up to ${concurrency} at a time.`;
  const rows = app
    .timings()
    .toSorted((one, other) => other.duration - one.duration)
    .map(({ name, slice, step, start, duration }) => [
      visible(name),
      visible(slice),
      step,
      milliseconds(start),
      milliseconds(duration),
    ]);
  if (rows.length === 0) return `${total} Nothing had to start.`;
  const headings = ['Name', 'Slice', 'Step', 'Began', 'Took'].map((heading) => paint('bold', heading));
  return `\n${table([headings, ...rows])}\n\n${total}`;
}

function milliseconds(time: number): string {
  return `${time.toFixed(1)} ms`;
}
