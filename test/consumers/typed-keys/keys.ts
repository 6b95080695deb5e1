import type { App, Slice } from 'slicewire';
import type { TestApp } from 'slicewire/testing';

declare module 'slicewire' {
  interface Keys {
    port: number;
  }
}

export function use(app: App, slice: Slice, t: TestApp) {
  const port: number = app.get('port');
  // @ts-expect-error -- the key's type is number
  const text: string = slice.get('port');
  // @ts-expect-error -- there is no such key
  app.get('prot');
  t.override('port', 80);
  // @ts-expect-error -- the override has another type
  t.override('port', '80');
  return { port, text };
}
