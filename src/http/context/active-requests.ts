import type { Server, ServerResponse } from 'node:http';
import { Server as NetServer, type Socket } from 'node:net';
import { LONGEST_TIMEOUT } from '../../common/timeout';

interface ActiveRequest {
  readonly res: ServerResponse;
  readonly socket: Socket;
}

/** Tracks a server's connections and unfinished requests, so that closing it can wait for them. */
export class ActiveRequests {
  readonly #requests = new Set<ActiveRequest>();
  readonly #sockets = new Set<Socket>();
  /** While closing, the requests that each connection still has. */
  #busy: Map<Socket, Set<ActiveRequest>> | undefined;
  #closing: Promise<void> | undefined;
  #onChange: (() => void) | undefined;

  constructor(
    private readonly server: Server,
    private readonly closeTimeout: number,
  ) {
    server.on('connection', (socket) => {
      this.#sockets.add(socket);
      socket.on('close', () => {
        this.#sockets.delete(socket);
        this.#onChange?.();
      });
    });
  }

  add(request: ActiveRequest): void {
    this.#requests.add(request);
    if (!this.#busy) return;
    this.#noteBusy(request);
    request.res.shouldKeepAlive = false;
  }

  delete(request: ActiveRequest): void {
    this.#requests.delete(request);
    if (!this.#busy) return;
    const { socket } = request;
    const others = this.#busy.get(socket);
    others?.delete(request);
    if (!others?.size) socket.destroy();
    this.#onChange?.();
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    // The HTTP server's own close would cut off a response that has ended but is still on its way to a slow client.
    NetServer.prototype.close.call(this.server);
    const busy = (this.#busy = new Map<Socket, Set<ActiveRequest>>());
    for (const request of this.#requests) this.#noteBusy(request);
    // Only a connection's last response may end it, or those pipelined behind would be lost.
    for (const requests of busy.values()) [...requests].at(-1)!.res.shouldKeepAlive = false;
    for (const socket of this.#sockets) if (!busy.has(socket)) socket.destroy();
    if (!(await this.#emptiesInTime())) await this.#cutOff();
    // This stops Node's timer that watches for stalled connections.
    this.server.close();
  }

  #noteBusy(request: ActiveRequest): void {
    const { socket } = request;
    this.#busy!.set(socket, (this.#busy!.get(socket) ?? new Set<ActiveRequest>()).add(request));
  }

  #emptiesInTime(): Promise<boolean> {
    return new Promise((resolve) => {
      const deadline = setTimeout(resolve, Math.min(this.closeTimeout, LONGEST_TIMEOUT), false);
      this.#onChange = () => {
        if (this.#requests.size > 0 || this.#sockets.size > 0) return;
        clearTimeout(deadline);
        resolve(true);
      };
      this.#onChange();
    });
  }

  async #cutOff(): Promise<void> {
    const unfinished = this.#requests.size;
    await Promise.all([...this.#sockets].map((socket) => new Promise((done) => socket.destroy().on('close', done))));
    if (unfinished === 0) return;
    const message = `The server closed after ${this.closeTimeout} ms with unfinished requests: ${unfinished}.`;
    process.emitWarning(message, { code: 'CLOSE_TIMEOUT' });
  }
}
