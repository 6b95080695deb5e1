import { EventEmitter, once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { EMPTY, catchError, map, of, retry, timeout, timer } from 'rxjs';
import {
  APP_FILTER,
  APP_GUARD,
  APP_INTERCEPTOR,
  APP_PIPE,
  BaseExceptionFilter,
  Body,
  Catch,
  Controller,
  Get,
  Header,
  HttpCode,
  HttpException,
  Inject,
  Injectable,
  Module,
  Param,
  Post,
  REQUEST,
  Redirect,
  Req,
  RequestMethod,
  Scope,
  Sse,
  StreamableFile,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
  Version,
} from './framework.js';
import type { ArgumentsHost, CallHandler, ExecutionContext, MiddlewareConsumer } from './framework.js';
import { filter, guard, interceptor, middleware, pass, pipe } from './stages.js';

/** Tells the client when the slow method has begun, and when it has seen the client leave. */
export const slow = new EventEmitter();

@Controller('books')
@UseGuards(guard('class'))
@UseInterceptors(interceptor('class'))
@UsePipes(pipe('class'))
@UseFilters(filter('class', RangeError), filter('class', TypeError))
class BooksController {
  @Get(':id')
  @UseGuards(guard('method'))
  @UseInterceptors(interceptor('method'))
  @UsePipes(pipe('method'))
  @UseFilters(filter('earlier', RangeError), filter('method', RangeError))
  show(@Param('id', pipe('parameter')) id: string) {
    pass('method');
    return { id };
  }

  @Post('raw') raw(@Req() req: { rawBody: Buffer }) {
    return { raw: String(req.rawBody) };
  }

  @Post() create(@Body() book: object) {
    return book;
  }
}

const flow = (shape: (result: ReturnType<CallHandler['handle']>) => ReturnType<CallHandler['handle']>) =>
  UseInterceptors({ intercept: (_context: ExecutionContext, next: CallHandler) => shape(next.handle()) });

@Controller('flow')
class FlowController {
  private tries = 0;

  @Get('retry/:id') @flow(retry(2)) retried(@Param('id') _id: string) {
    if (++this.tries < 3) throw new Error('Not yet');
    return { tries: this.tries };
  }
  @Get('skip') @HttpCode(202) @Header('X-Shelf', 'a') @flow(() => of({ cached: true })) skipped() {
    pass('method');
  }
  @Get('timeout')
  @flow((result) =>
    result.pipe(
      timeout(10),
      catchError(() => of({ late: true })),
    ),
  )
  late() {
    return timer(60_000);
  }
  @Get('last') @flow(map((data) => ({ data }))) last() {
    return of(1, 2);
  }
  @Get('empty') empty() {
    return EMPTY;
  }
  @Get('closed') @UseGuards({ canActivate: () => of(true, false) }) closed() {}
  @Get('redirect') @Redirect('/a') @flow(map(() => ({ url: '/b' }))) redirect() {}
  @Get('slow') async slow(@Req() req: IncomingMessage) {
    slow.emit('begun');
    await once(req.socket, 'close');
    pass('method');
    setImmediate(() => slow.emit('ended'));
    return {};
  }
}

@Injectable({ scope: Scope.REQUEST })
class Visit {
  readonly notes: string[];
  constructor(@Inject(REQUEST) req: IncomingMessage) {
    this.notes = [req.url!];
  }
}

@Injectable({ scope: Scope.REQUEST })
class Noting {
  constructor(private visit: Visit) {}
  canActivate() {
    return this.visit.notes.push('guard') > 0;
  }
  intercept(_context: ExecutionContext, next: CallHandler) {
    this.visit.notes.push('interceptor');
    return next.handle();
  }
}

@Controller({ path: 'visit', scope: Scope.REQUEST })
@UseGuards(Noting)
@UseInterceptors(Noting)
class VisitController {
  constructor(private visit: Visit) {}
  @Get() show() {
    return this.visit.notes;
  }
}

@Controller()
class PlacesController {
  @Get('file') file() {
    return new StreamableFile(Buffer.from('Emma'), { type: 'text/plain' });
  }
  @Sse('events') events() {
    return of({ data: 'Emma' }, { data: { title: 'Kim' }, type: 'added' });
  }
  @Get('health') health() {
    return { up: true };
  }
  @Get('shelves') @Version('1') one() {
    return { version: 1 };
  }
  @Get('shelves') @Version(['2', '3']) two() {
    return { version: 2 };
  }
}

@Catch()
class Reporting extends BaseExceptionFilter {
  override catch(error: unknown, host: ArgumentsHost) {
    pass(`filter global ${error instanceof HttpException ? error.constructor.name : 'other'}`);
    super.catch(error, host);
  }
}

@Module({ providers: [{ provide: APP_GUARD, useValue: guard('deep') }] })
class DeepModule {
  configure(consumer: MiddlewareConsumer) {
    consumer.apply(middleware('deep')).forRoutes({ path: 'books/:id', method: RequestMethod.GET });
  }
}

@Module({
  imports: [DeepModule],
  controllers: [BooksController],
  providers: [{ provide: APP_GUARD, useValue: guard('first') }],
})
class BooksModule {}

@Module({
  controllers: [FlowController, VisitController, PlacesController],
  providers: [Visit, { provide: APP_GUARD, useFactory: () => guard('second') }],
})
class OtherModule {
  configure(consumer: MiddlewareConsumer) {
    consumer.apply(middleware('second')).exclude('flow/last').forRoutes('books', FlowController);
    consumer.apply(middleware('v2')).forRoutes({ path: 'shelves', method: RequestMethod.GET, version: '2' });
  }
}

@Module({
  imports: [BooksModule, OtherModule],
  providers: [
    { provide: APP_GUARD, useValue: guard('root') },
    { provide: APP_INTERCEPTOR, useValue: interceptor('root') },
    { provide: APP_PIPE, useValue: pipe('root') },
    { provide: APP_FILTER, useClass: Reporting },
  ],
})
export class AppModule {
  configure(consumer: MiddlewareConsumer) {
    consumer.apply(middleware('root')).forRoutes(BooksController);
  }
}
