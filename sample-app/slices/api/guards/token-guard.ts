import { createHash, timingSafeEqual } from 'node:crypto';
import { Inject, Injectable, injected } from 'slicewire';
import { Reflector, UnauthorizedException, type CanActivate, type ExecutionContext } from 'slicewire/http';
import type { Settings } from '../../../config/settings';
import { IS_PUBLIC } from '../lib/public';

@Injectable()
export class TokenGuard implements CanActivate {
  constructor(@Inject('settings') private readonly settings: Settings = injected(), @Inject(Reflector) private readonly reflector: Reflector = injected()) {}

  canActivate(context: ExecutionContext): boolean {
    if (this.reflector.getAllAndOverride(IS_PUBLIC, [context.getHandler(), context.getClass()])) return true;

    const http = context.switchToHttp();
    const [, token = ''] = /^Bearer +(\S+)$/i.exec(http.getRequest().headers.authorization ?? '') ?? [];
    if (timingSafeEqual(digest(token), digest(this.settings.apiToken))) return true;

    http.getResponse().setHeader('WWW-Authenticate', 'Bearer');
    throw new UnauthorizedException('Send the API token as Authorization: Bearer <token>.');
  }
}

// Digests are all of one length, so the time to compare them tells nothing of the token.
function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
