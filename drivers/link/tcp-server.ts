import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { error } from '../../dsl/source/diagnostic.js';
import { DiagnosticError, type Endpoint, type Location, reasonOf } from '../../runtime/index.js';
import type { Driver, Host } from '../driver.js';
import { Connection, type Conversation } from './connection.js';

/** When all places are taken, a client that has had no answer for this long makes room. */
const IDLE_MS = 30_000;

interface Service {
  readonly protocol: string;
  readonly listen: Endpoint;
  readonly maxConnections: number;
  readonly location: Location;
  converse(connection: Connection): Conversation;
}

export class TcpServer implements Driver {
  private readonly connections = new Set<Connection>();
  private readonly server = createServer(
    { noDelay: true, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: IDLE_MS },
    (socket) => this.accept(socket),
  );

  constructor(
    private readonly service: Service,
    private readonly host: Host,
  ) {}

  async start(): Promise<void> {
    const { protocol, listen, location } = this.service;
    try {
      // Node would take ::1 alone on some systems, where few industrial clients look.
      const host = listen.host === 'localhost' ? '127.0.0.1' : listen.host;
      await once(this.server.listen(listen.port, host), 'listening');
    } catch (cause) {
      const message = `Cannot listen on ${listen.host}:${listen.port}: ${reasonOf(cause)}.`;
      throw new DiagnosticError(error('server-failed', location, message));
    }
    // One client could not be accepted. The server goes on.
    this.server.on('error', (cause) => this.host.log(`${protocol}: ${reasonOf(cause)}.`));
    const { port } = this.server.address() as AddressInfo;
    this.host.log(`The ${protocol} server listens on ${listen.host}:${port}.`);
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const { socket } of this.connections) socket.destroy();
    await closed;
  }

  private accept(socket: Socket): void {
    if (this.connections.size >= this.service.maxConnections && !this.dropIdlest()) {
      socket.destroy();
      return;
    }
    const connection = new Connection(socket, this.service.converse);
    this.connections.add(connection);
    socket.on('close', () => this.connections.delete(connection));
  }

  private dropIdlest(): boolean {
    const [idlest] = [...this.connections].sort((a, b) => a.lastActiveMs - b.lastActiveMs);
    if (!idlest || performance.now() - idlest.lastActiveMs < IDLE_MS) return false;
    idlest.socket.destroy();
    return this.connections.delete(idlest);
  }
}
