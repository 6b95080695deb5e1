import { extension, SlicewireError, type Entry, type Slice } from '../../index';
import { perApp } from '../support/per-app';
import { loadSettings } from './load';
import { declarationFaults, noteListed } from './setting';
import { SettingsError, type SettingProblem } from './settings-error';
import { untypedWarnings } from './untyped';

/** The folder that holds the .env files. */
export const ROOT = Symbol('standard.root');
const ENV = Symbol('settings.env');

/**
 * Gives a slice, and those below it, settings of their own as `'settings'`. The app's remain visible by their class.
 *
 * @example
 * @Module({ providers: [settings(AdminSettings)] })
 * class AdminSlice {}
 */
export function settings(Settings: new () => object): Entry {
  if (typeof Settings !== 'function')
    throw new SlicewireError('INVALID', `Settings must be a class with @Setting() fields, not ${typeof Settings}.`);
  noteListed(Settings);
  return [
    perApp(ENV, (env) => env),
    {
      provide: 'settings',
      shared: true,
      useFactory: (env: string, root = process.cwd()) => loadSettings(Settings, root, env),
      inject: [ENV, { token: ROOT, optional: true }],
    },
    { provide: Settings, shared: true, useExisting: 'settings' },
    extension({
      check: () => [
        ...declarationFaults(Settings).map((message) => ({ code: 'INVALID', message })),
        ...untypedWarnings(Settings),
      ],
      beforeStart: loadEverySlicesSettings,
    }),
  ];
}

/** Goes through the container, so that overridden settings need no variables. */
function loadEverySlicesSettings({ app }: Slice): void {
  // Each slice reads the same files, and would repeat their faults.
  const problems = new Map<string, SettingProblem>();
  for (const slice of app.subtree()) {
    try {
      if (slice.has(ENV)) slice.get('settings');
    } catch (error) {
      const { cause } = error as Error;
      if (!(cause instanceof SettingsError)) throw error;
      for (const problem of cause.problems) problems.set(problem.message, problem);
    }
  }
  if (problems.size > 0) throw new SettingsError([...problems.values()]);
}
