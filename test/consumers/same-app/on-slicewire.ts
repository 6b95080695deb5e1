import { Module, boot, type Class } from 'slicewire';
import { VersioningType, listen, web } from 'slicewire/http';
import type { Globals } from './globals.js';

export { Inject, Injectable, Module, Scope } from 'slicewire';
export * from 'slicewire/http';

export async function start(root: Class, globals: Globals) {
  const options = {
    prefix: { path: 'api', exclude: ['health'] },
    versioning: { type: VersioningType.URI },
    rawBody: true,
    log: false,
  } as const;
  const logger = { provide: 'logger', shared: true, useValue: { info() {}, error() {} } };
  @Module({ imports: [root], providers: [web({ ...options, ...globals }), logger] })
  class App {}

  const app = await boot(App, { env: 'production' });
  const { url } = await listen(app, { port: 0, host: '127.0.0.1' });
  return { url, stop: () => app.stop() };
}
