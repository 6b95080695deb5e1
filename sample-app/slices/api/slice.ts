import { Module } from 'slicewire';
import { web } from 'slicewire/http';
import { openapi } from 'slicewire/openapi';
import { MainSlice } from '../main/slice';
import { SearchSlice } from '../search/slice';
import { BookNotFoundFilter } from './filters/book-not-found-filter';
import { TokenGuard } from './guards/token-guard';
import { TimingInterceptor } from './interceptors/timing-interceptor';

@Module({
  scan: __dirname,
  providers: [
    // All of this is for this slice alone.
    web({
      // Any other Accept gets 406, and any other body 415.
      formats: ['json'],
      sessions: false,
      // Every route needs the token unless it is marked @Public(), so a new one cannot be left open by mistake.
      guards: [TokenGuard],
      interceptors: [TimingInterceptor],
      filters: [BookNotFoundFilter],
    }),
    openapi({ title: 'Bookshelf', version: '1', at: '/api/docs', security: ['bearer'] }),
  ],
  imports: [
    { from: 'parent', keys: ['db.transaction'] },
    { from: MainSlice, keys: ['repos.bookRepo'] },
    { from: SearchSlice, keys: ['bookSearch'], as: 'search' },
  ],
})
export class ApiSlice {}
