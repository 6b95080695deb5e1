import type { Server, ServerResponse } from 'node:http';
import { Server as NetServer, type Socket } from 'node:net';
import { LONGEST_TIMEOUT } from '../../common/timeout';

interface ActiveRequest {
  readonly res: ServerResponse;
  readonly socket: Socket;
}

/** Tracks a server's connections and unfinished requests, so that closing it can wait for them. */
export class ActiveRequests {
  /** Each open connection, with its unfinished requests in order. */
  readonly #connections = new Map<Socket, ActiveRequest[]>();
  /** A request may outlast its connection, so these are counted apart. */
  #unfinished = 0;
  #closing: Promise<void> | undefined;
  #onChange: (() => void) | undefined;

  constructor(
    private readonly server: Server,
    private readonly closeTimeout: number,
  ) {
    server.on('connection', (socket) => {
      this.#connections.set(socket, []);
      socket.on('close', () => {
        this.#connections.delete(socket);
        this.#onChange?.();
      });
    });
  }

  add(request: ActiveRequest): void {
    this.#unfinished++;
    this.#connections.get(request.socket)?.push(request);
    if (this.#closing) request.res.shouldKeepAlive = false;
  }

  delete(request: ActiveRequest): void {
    this.#unfinished--;
    const requests = this.#connections.get(request.socket) ?? [];
    // Without pipelining it is the only one, and `pop` is much the faster.
    if (requests.at(-1) === request) requests.pop();
    else requests.splice(requests.indexOf(request), 1);
    if (!this.#closing) return;
    if (requests.length === 0) request.socket.destroy();
    this.#onChange?.();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    // The HTTP server's own close would cut off a response that has ended but is still on its way to a slow client.
    NetServer.prototype.close.call(this.server);
    for (const [socket, requests] of this.#connections) {
      const last = requests.at(-1);
      // Only a connection's last response may end it, or those pipelined behind would be lost.
      if (last) last.res.shouldKeepAlive = false;
      else socket.destroy();
    }
    if (!(await this.#emptiesInTime())) await this.#cutOff();
    // This stops Node's timer that watches for stalled connections.
    this.server.close();
  }

  #emptiesInTime(): Promise<boolean> {
    return new Promise((resolve) => {
      const deadline = setTimeout(resolve, Math.min(this.closeTimeout, LONGEST_TIMEOUT), false);
      this.#onChange = () => {
        if (this.#unfinished > 0 || this.#connections.size > 0) return;
        clearTimeout(deadline);
        resolve(true);
      };
      this.#onChange();
    });
  }

  async #cutOff(): Promise<void> {
    const unfinished = this.#unfinished;
    const sockets = [...this.#connections.keys()];
    await Promise.all(sockets.map((socket) => new Promise((done) => socket.destroy().on('close', done))));
    if (unfinished === 0) return;
    const message = `The server closed after ${this.closeTimeout} ms with unfinished requests: ${unfinished}.`;
    process.emitWarning(message, { code: 'CLOSE_TIMEOUT' });
  }
}
