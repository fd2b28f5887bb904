// The panel's door: HTTP for the page's three files, and a WebSocket for all else.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { packagePath } from '../../dsl/source/package-path.js';

const FILES = [
  ['/', 'index.html', 'text/html'],
  ['/page.js', 'page.js', 'text/javascript'],
  ['/page.css', 'page.css', 'text/css'],
] as const;

const HEADERS = {
  'cache-control': 'no-store',
  // The editor makes its own style sheet.
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

const MOST_MESSAGE_BYTES = 32 << 20;

export interface Door {
  readonly url: string;
  close(): Promise<void>;
}

function sameSecret(a: string, b: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

/**
 * Why a request is turned away, if it is. The Host shuts out a name that has been pointed at
 * loopback, and the Origin a page from elsewhere. Any port will do, for the sake of SSH tunnels.
 */
function objection({ headers, url = '' }: IncomingMessage, token: string): string | undefined {
  const { host = '', origin } = headers;
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host)) return 'The panel is on 127.0.0.1 only.';
  if (origin !== undefined && origin !== `http://${host}`) return 'This origin is not allowed.';
  const given = new URLSearchParams(url.split('?')[1]).get('token') ?? '';
  if (!sameSecret(given, token))
    return 'Open the whole address that Sinker printed, with its token.';
  return undefined;
}

/** Listens on loopback. Port 0 is any free one. */
export async function listen(port: number, onSocket: (socket: WebSocket) => void): Promise<Door> {
  const token = randomBytes(18).toString('base64url');
  const files = new Map<string, { type: string; body: string }>();
  for (const [path, name, type] of FILES) {
    const text = await readFile(packagePath('dist/page', name), 'utf8');
    files.set(path, { type, body: path === '/' ? text.replaceAll('$TOKEN', token) : text });
  }

  const server = createServer((request, response) => {
    const send = (status: number, body: string, type = 'text/plain') =>
      response
        .writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` })
        .end(body);
    const refusal = objection(request, token);
    const file = files.get(request.url?.split('?')[0] ?? '');
    if (refusal !== undefined) send(403, refusal);
    else if (!file) send(404, 'There is no such page.');
    else send(200, file.body, file.type);
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (objection(request, token) === undefined) {
      sockets.handleUpgrade(request, socket, head, onSocket);
    } else {
      socket.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n', () => socket.destroy());
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
