// The same app, half way through a move: the libraries are mixed in modules and within classes.
import * as nest from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { Reflector } from '@nestjs/core';
import { OnEvent } from '@nestjs/event-emitter';
import { Throttle } from '@nestjs/throttler';
import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';
import { Inject, Injectable, Module, boot } from 'slicewire';
import { Controller, Get, Param, SetMetadata, UseGuards, UseInterceptors, listen, web } from 'slicewire/http';
import { fromNest } from 'slicewire/nest';
import { Repository } from 'typeorm';
import { AppModule } from './app.module.js';
import { JwtAuthGuard } from './auth.js';
import { Book, BooksModule, BooksService } from './books.js';
import { observe } from './observe.js';

/** Our class in our module, with a repository and a listener of Nest's. */
@Injectable({ key: 'stats' })
class Stats {
  private added = 0;

  constructor(
    @InjectRepository(Book) private readonly books: Repository<Book>,
    private readonly config: ConfigService,
  ) {}

  @OnEvent('book.created')
  count() {
    this.added++;
  }

  async read() {
    return { added: this.added, kept: await this.books.count(), database: this.config.get('library.database') };
  }
}

@Module({
  imports: [ConfigModule.forRoot({ ignoreEnvFile: true }), TypeOrmModule.forFeature([Book])],
  providers: [Stats],
  exports: ['stats'],
})
class StatsSlice {}

/** Nest's Reflector reads what either library's SetMetadata wrote. */
@nest.Injectable()
class OpenGuard {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: nest.ExecutionContext) {
    return !this.reflector.get('closed', context.getHandler());
  }
}

@nest.Controller('stats')
@UseGuards(JwtAuthGuard, OpenGuard)
@UseInterceptors(nest.ClassSerializerInterceptor)
class StatsController {
  constructor(@Inject('stats') private readonly stats: Stats) {}

  @Get()
  read() {
    return this.stats.read();
  }

  @nest.Get('closed')
  @SetMetadata('closed', true)
  closed() {}
}

@Controller('titles')
@nest.UseGuards(OpenGuard)
class TitlesController {
  constructor(@nest.Inject(BooksService) private readonly books: BooksService) {}

  @Get('closed')
  @nest.SetMetadata('closed', true)
  closed() {}

  @nest.Get(':id')
  @Throttle({ default: { limit: 2, ttl: 60_000 } })
  async find(@Param('id', nest.ParseIntPipe) id: number) {
    return { title: (await this.books.findOne(id)).title };
  }
}

@nest.Module({ imports: [StatsSlice, BooksModule], controllers: [StatsController, TitlesController] })
class ReportsModule {}

@Module({
  imports: [AppModule, ReportsModule],
  providers: [web({ prefix: 'api', pipes: [new nest.ValidationPipe({ whitelist: true })], log: false })],
})
class App {}

void observe(
  async () => {
    nest.Logger.overrideLogger(false);
    const app = await boot(fromNest(App));
    const { url } = await listen(app, { port: 0, host: '127.0.0.1' });
    return { url, stop: () => app.stop() };
  },
  async (send) => {
    await send('stats', 'GET /stats');
    await send('closed stats', 'GET /stats/closed');
    await send('closed titles', 'GET /titles/closed');
    await send('title', 'GET /titles/1');
    await send('absent title', 'GET /titles/2');
    await send('throttled title', 'GET /titles/1');
  },
);
