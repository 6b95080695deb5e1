import { Module } from 'slicewire';
import { database, durableEvents } from 'slicewire/db';
import { health, web } from 'slicewire/http';
import { standard, type Logger } from 'slicewire/standard';
import { views } from 'slicewire/views';
import { databaseOptions } from './config/database';
import { routes } from './config/routes';
import { Settings } from './config/settings';
import { LogMailer } from './lib/log-mailer';
import { MemoryMailer } from './lib/memory-mailer';
import { SmtpMailer } from './lib/smtp-mailer';
import { AdminSlice } from './slices/admin/slice';
import { ApiSlice } from './slices/api/slice';
import { JournalSlice } from './slices/journal/slice';
import { MainSlice } from './slices/main/slice';
import { SearchSlice } from './slices/search/slice';

// For several processes on one PostgreSQL.
const events = process.env.EVENTS === 'durable' ? durableEvents({ timeout: 10 }) : undefined;

@Module({
  providers: [
    // `root` is where the .env files, db/ and public/ are, from the working directory. Leave it out if package.json is there.
    standard({ settings: Settings, root: 'sample-app', log: { level: 'info' }, events }),
    database(databaseOptions),
    web(({ baseUrl, sessionSecret, trustedProxies }: Settings) => ({
      routes,
      baseUrl,
      trustProxy: trustedProxies || false,
      sessions: { secret: sessionSecret },
    })),
    health(),
    views({ dir: __dirname }),
    { provide: 'mailer', useClass: MemoryMailer, when: 'test' },
    {
      provide: 'mailer',
      useFactory: ({ smtpUrl }: Settings, logger: Logger) =>
        smtpUrl ? new SmtpMailer(smtpUrl) : new LogMailer(logger),
      inject: ['settings', 'logger'],
      when: (env) => env !== 'test',
    },
  ],
  slices: [MainSlice, SearchSlice, ApiSlice, AdminSlice, JournalSlice],
})
export class App {}
