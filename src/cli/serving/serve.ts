import { listen } from '../../http/index';
import { boot, type App } from '../../index';
import { EnvVariables, type Logger } from '../../standard/index';
import { assertHas, type RootModule } from '../project/load';
import type { GlobalOptions, Project } from '../project/project';
import { say } from '../output/terminal';

export interface ServeOptions extends GlobalOptions {
  readonly port?: number;
  readonly host?: string;
}

/** Boots and listens. When interrupted, it lets running requests finish before any provider stops. */
export async function serve(
  Root: RootModule,
  { concurrency }: Project,
  { port, host }: ServeOptions,
  interrupted: Promise<void>,
  beforeListening?: (app: App) => Promise<void>,
): Promise<void> {
  const app = await boot(Root, { concurrency });
  try {
    assertHas(app, 'routes', 'web({ routes })');
    const tell = (text: string): void => (app.has('logger') ? app.get<Logger>('logger').info(text) : say(text));
    const fromEnv = app.has(EnvVariables) ? app.get(EnvVariables).get('PORT') : process.env.PORT?.trim() || undefined;
    await beforeListening?.(app);
    const server = await listen(app, { port: port ?? fromEnv, host });
    tell(`Listening on ${server.url} (${app.env})`);
    await interrupted;
    await server.close();
    tell('Stopped listening');
  } finally {
    await app.stop();
  }
}
