import { extension, type Entry } from '../index';
import { REQUEST } from './context/request-context';
import { Reflector } from './enhancers/metadata';
import { registerEnhancer, registerNestEnhancers } from './enhancer-wiring';
import { WEB_OPTIONS } from './options/slice-options';
import { checkWebOptions, type WebOptions } from './options/web-options';
import { Routes } from './routing/routes';
import { WEB_RUNTIME, WebRuntime } from './routing/web-runtime';
import { wiringProblems } from './wiring';

/**
 * In the root module it sets up HTTP, and registers `routes` and `REQUEST` for every slice. In a slice it overrides
 * the app's options. It also takes a function of the settings.
 *
 * @example
 * @Module({ providers: [web({ routes })], slices: [MainSlice] })
 * class App {}
 */
export function web<Settings>(options: WebOptions | ((settings: Settings) => WebOptions) = {}): Entry {
  const needsSettings = typeof options === 'function';
  const source = needsSettings
    ? { useFactory: options, inject: ['settings'] }
    : { useValue: { ...checkWebOptions(options, true) } };
  return [
    { provide: WEB_OPTIONS, shared: true, ...source },
    extension({
      entries: (env, { isRoot }) => (isRoot ? rootEntries(new WebRuntime()) : []),
      register(slice, wanted) {
        const known = needsSettings ? undefined : options;
        if (wanted) registerEnhancer(slice, wanted, known);
        else registerNestEnhancers(slice, known);
      },
      check: wiringProblems,
    }),
  ];
}

function rootEntries(runtime: WebRuntime): Entry {
  return [
    extension({ attach: ({ app }) => runtime.attach(app) }),
    { provide: WEB_RUNTIME, useValue: runtime },
    { provide: Reflector, shared: true, useValue: new Reflector() },
    { provide: REQUEST, shared: true, supplied: true },
    {
      provide: 'routes',
      shared: true,
      useFactory: (options: WebOptions) => new Routes(runtime, checkWebOptions(options, true)),
      inject: [WEB_OPTIONS],
    },
    { provide: Routes, shared: true, useExisting: 'routes' },
  ];
}
