import type { Request, Response } from 'express';
import { SlicewireError } from '../../index';

/** The part of Nest's HTTP adapter that works on one request, which filters and interceptors use. */
const ADAPTER = {
  getType: () => 'express',
  getRequestHostname: (req: Request) => req.hostname,
  getRequestMethod: (req: Request) => req.method,
  getRequestUrl: (req: Request) => req.originalUrl,
  getHeader: (res: Response, name: string) => res.get(name),
  setHeader: (res: Response, name: string, value: string) => res.set(name, value),
  appendHeader: (res: Response, name: string, value: string) => res.append(name, value),
  isHeadersSent: (res: Response) => res.headersSent,
  status: (res: Response, status: number) => res.status(status),
  redirect: (res: Response, status: number, url: string) => res.redirect(status, url),
  end: (res: Response, message?: string) => res.end(message),
  reply(res: Response, body: unknown, status?: number): Response {
    if (status) res.status(status);
    if (body === undefined || body === null) return res.send();
    return typeof body === 'object' ? res.json(body) : res.send(String(body));
  },
};

/** These would change the server or its routes, which are ours. */
const ABSENT =
  'getInstance getHttpServer use get post put patch delete head options all listen close enableCors useStaticAssets render';

export function createHttpAdapter(): object {
  const refuse = (name: string) => (): never => {
    throw new SlicewireError(
      'NEST_ONLY',
      `httpAdapter.${name}() needs Nest's own server. Give routes and middleware to web(), and use the server that listen() returns.`,
    );
  };
  return { ...ADAPTER, ...Object.fromEntries(ABSENT.split(' ').map((name) => [name, refuse(name)])) };
}
