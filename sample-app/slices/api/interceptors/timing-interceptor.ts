import { tap, type Observable } from 'rxjs';
import { Injectable } from 'slicewire';
import type { CallHandler, ExecutionContext, NestInterceptor } from 'slicewire/http';

/** Says how long the method took, in a header that a browser's developer tools show. */
@Injectable()
export class TimingInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const response = context.switchToHttp().getResponse();
    const start = performance.now();
    const report = (): void => {
      response.setHeader('Server-Timing', `app;dur=${(performance.now() - start).toFixed(1)}`);
    };
    return next.handle().pipe(tap({ next: report, error: report }));
  }
}
