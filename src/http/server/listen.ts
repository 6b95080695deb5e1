import { once } from 'node:events';
import { IncomingMessage, ServerResponse, createServer, type Server as NodeServer } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import type { Express, Request, Response } from 'express';
import { SlicewireError, checkOptions, type App } from '../../index';
import { ActiveRequests } from '../context/active-requests';
import { announceClosing } from '../context/closing';
import { invalid } from '../errors/invalid';
import { DEFAULT_PORT, WEB_RUNTIME, type WebRuntime } from '../routing/web-runtime';
import { setUp } from './handler';

/**
 * The options of `listen`.
 *
 * @example
 * await listen(app, { port: 0, host: '127.0.0.1' });
 */
export interface ListenOptions {
  /** 2300 by default. 0 takes any free port. */
  readonly port?: number | string;
  /** By default every interface, as in Node. */
  readonly host?: string;
  /** Milliseconds that running requests get to finish when the server closes. 10,000 by default. */
  readonly closeTimeout?: number;
}

/**
 * What `listen` gives.
 *
 * @example
 * const { url, close } = await listen(app);
 */
export interface Server {
  readonly port: number;
  /** Such as `http://localhost:2300`. */
  readonly url: string;
  /** Node's server, for `ws` or Socket.IO to attach to. `close` ends their connections. */
  readonly raw: NodeServer;
  /** Stops accepting, and waits for running requests. Safe to repeat. The app goes on; `app.stop()` ends both. */
  close(): Promise<void>;
}

const REASONS: Record<string, string> = {
  EADDRINUSE: 'The port is in use. Stop what holds it, or choose another.',
  EACCES: 'This user may not open that port. Choose one above 1023.',
  EADDRNOTAVAIL: 'The host is not an address of this machine.',
};

/**
 * Serves an app over HTTP. `app.stop()` closes the server before any provider stops.
 *
 * @example
 * const server = await listen(await boot(App), { port: 2300 });
 */
export async function listen(app: App, options: ListenOptions = {}): Promise<Server> {
  const { port, host, closeTimeout } = checked(options);
  const [express, dispatcher] = await setUp(app);
  const server = createServer(messageClasses(express));
  const activeRequests = new ActiveRequests(server, closeTimeout);
  server.on('request', (incoming, outgoing) => {
    const [req, res] = [incoming as Request, outgoing as unknown as Response];
    // What Express and its router would have set.
    req.res = res;
    req.originalUrl = req.url;
    req.baseUrl = '';
    req.params = {};
    res.locals = Object.create(null);
    dispatcher.serve(req, res, activeRequests);
  });

  const close = async (): Promise<void> => {
    await opening.catch(() => {});
    announceClosing(server);
    await activeRequests.close();
    forget();
  };
  const forget = app.beforeStop(close);
  const opening = (async () => void (await once(server.listen({ port, host }), 'listening')))();
  try {
    await opening;
  } catch (cause) {
    forget();
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const place = host === undefined ? `port ${port}` : `port ${port} of ${host}`;
    throw new SlicewireError('LISTEN_FAILED', `Cannot listen on ${place}. ${REASONS[code] ?? message}`, { cause });
  }
  const address = server.address() as AddressInfo | null;
  if (!address) throw new SlicewireError('STOPPED', 'The app was stopped while its server was opening.');
  const shown = !host || host === '0.0.0.0' || host === '::' ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  const url = `http://${shown}:${address.port}`;
  app.get<WebRuntime>(WEB_RUNTIME).noteListening(url);
  return { port: address.port, url, raw: server, close };
}

function checked(options: ListenOptions): { port: number; host: string | undefined; closeTimeout: number } {
  checkOptions('listen()', options, ['port', 'host', 'closeTimeout']);
  const { port = DEFAULT_PORT, host, closeTimeout = 10_000 } = options;
  // Node would take other text as the path of a socket file.
  if (!/^\s*\d+\s*$/.test(String(port)) || Number(port) > 65535)
    throw invalid(`The port is '${port}'. Give a whole number from 0 to 65535.`);
  if (host !== undefined && (typeof host !== 'string' || host.trim() === ''))
    throw invalid(`The host is '${host}'. Give a name or an address, such as '127.0.0.1'.`);
  if (typeof closeTimeout !== 'number' || !(closeTimeout >= 0))
    throw invalid(`The closeTimeout option is '${closeTimeout}'. Give milliseconds, or Infinity.`);
  return { port: Number(port), host, closeTimeout };
}

/** Most of Express's cost is setting each request's and response's prototype. These classes have it from the start. */
function messageClasses(express: Express): {
  IncomingMessage: typeof IncomingMessage;
  ServerResponse: typeof ServerResponse;
} {
  class AppRequest extends IncomingMessage {}
  class AppResponse<Incoming extends IncomingMessage> extends ServerResponse<Incoming> {}
  express.request = Object.setPrototypeOf(AppRequest.prototype, express.request);
  express.response = Object.setPrototypeOf(AppResponse.prototype, express.response);
  return { IncomingMessage: AppRequest, ServerResponse: AppResponse as typeof ServerResponse };
}
