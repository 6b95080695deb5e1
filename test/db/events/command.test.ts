import { project } from '../../cli/projects';
import { dialect, freshDatabaseUrl } from '../support/databases';

const release = (methods: string) => `import { Inject, Injectable, Module } from 'slicewire';
  import { database, durableEvents } from 'slicewire/db';
  import { defineRoutes, web } from 'slicewire/http';
  import { On, standard } from 'slicewire/standard';
  @Injectable({ key: 'mailer' }) class Mailer { ${methods} }
  @Injectable({ key: 'pay' }) class Pay {
    constructor(@Inject('events') private events) {}
    call() { return this.events.publish('paid'); }
  }
  @Module({ providers: [standard({ events: durableEvents() }), database(), web({ routes: defineRoutes(() => {}) }), Mailer, Pay] })
  export class App {}`;

(dialect === 'postgres' ? test : test.skip)(
  'the command lists subscribers, and removes one with its events',
  async () => {
    const shop = project({ 'app.ts': release("@On('paid') send() {}") });
    shop.env.DATABASE_URL = await freshDatabaseUrl();
    const server = shop.start('server', '--no-reload', '--port', '0', '--host', '127.0.0.1');
    await server.url();
    server.child.kill('SIGTERM');
    await server.ended;
    await shop.output('run', 'pay');
    const remove = ['events', 'remove', 'app', 'mailer.send', '--clear'];
    expect(await shop.run(...remove)).toMatchObject({ status: 1, stderr: expect.stringContaining('still has') });

    shop.write({ 'app.ts': release('') });

    expect(await shop.output('events', 'subscribers')).toMatch(/app +mailer\.send +paid +1 +not in this app/);
    expect(await shop.output(...remove)).toContain('Removed 1 subscription\nDeleted 1 event\n');
    expect(await shop.run(...remove)).toMatchObject({ status: 1, stderr: expect.stringContaining('No subscriber') });
  },
);
