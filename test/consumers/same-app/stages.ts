import { tap } from 'rxjs';
import { Catch, ConflictException, Injectable } from './framework.js';
import type { ArgumentsHost, CallHandler, ExecutionContext } from './framework.js';

/** What has been called for the running request, and the stage at which that request is to fail. */
export const trace = { calls: [] as string[], failAt: '', error: (): Error => new ConflictException('On loan') };

export function pass(stage: string) {
  trace.calls.push(stage);
  if (stage === trace.failAt) throw trace.error();
}

export function middleware(name: string) {
  @Injectable()
  class Middleware {
    use(_req: unknown, _res: unknown, next: () => void) {
      pass(`middleware ${name}`);
      next();
    }
  }
  return Middleware;
}

export function guard(name: string) {
  return {
    canActivate() {
      pass(`guard ${name}`);
      return true;
    },
  };
}

export function interceptor(name: string) {
  return {
    intercept(_context: ExecutionContext, next: CallHandler) {
      pass(`in ${name}`);
      return next.handle().pipe(tap({ next: () => pass(`out ${name}`), error: () => pass(`error ${name}`) }));
    },
  };
}

export function pipe(name: string) {
  return {
    transform(value: unknown) {
      pass(`pipe ${name}`);
      return value;
    },
  };
}

export function filter(name: string, Caught: new () => Error) {
  @Catch(Caught)
  class Filter {
    catch(_error: Error, host: ArgumentsHost) {
      pass(`filter ${name}`);
      host.switchToHttp().getResponse().status(418).json({ filter: name });
    }
  }
  return Filter;
}
