// Requests that Node refuses before any route sees them. Its own answers have no body.
import { type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';

export const MAX_HEADER_BYTES = 16 * 1024;
/** A client that is still sending gets this many milliseconds to read a refusal. */
export const LINGER = 2000;

const REFUSALS: Record<string, [status: number, message: string]> = {
  HPE_HEADER_OVERFLOW: [
    431,
    `The limit for the address and the headers together is ${MAX_HEADER_BYTES / 1024} KiB. Shorten the query, or give it to the ripsaw command.`,
  ],
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The headers of the request took too long to arrive.'],
};

export function answerClientErrors(server: Server): void {
  const responses = new WeakMap<Duplex, ServerResponse>();
  server.on('request', ({ socket }, response) => responses.set(socket, response));
  server.on('clientError', ({ code = '' }: NodeJS.ErrnoException, socket) => {
    // Each further chunk of a refused request is reported again.
    if (socket.writableEnded) return;
    const earlier = responses.get(socket);
    if (!socket.writable || (earlier?.headersSent && !earlier.writableFinished)) return void socket.destroy();
    const [status, error] = REFUSALS[code] ?? [400, 'The request is not valid HTTP.'];
    const body = JSON.stringify({ error });
    const head = [
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
      'content-type: application/json; charset=utf-8',
      `content-length: ${Buffer.byteLength(body)}`,
      'x-content-type-options: nosniff',
      'cache-control: no-store',
      'connection: close',
    ];
    socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
    setTimeout(() => socket.destroy(), LINGER).unref();
  });
}
