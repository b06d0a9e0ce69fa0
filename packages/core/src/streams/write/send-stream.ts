import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type Negotiator from 'negotiator';
import { type ErrorCode, RipsawError } from '../../base/errors.ts';
import { lazily, zlib } from '../../base/lazily.ts';
import { preconditionStatus } from '../../base/preconditions.ts';
import { IDLE, Reader } from '../../io/reader.ts';
import { type Readables, readAll } from '../read/readables.ts';

export interface SendOptions {
  /** `application/octet-stream` by default. */
  type?: string;
  /** 200 by default. */
  status?: number;
  /** Sent only with the body, never with an error. */
  headers?: OutgoingHttpHeaders;
  /** Whether the body is compressed for a client that accepts gzip. True by default. */
  gzip?: boolean;
}

type Chunk = string | Uint8Array;

const negotiator = lazily<typeof Negotiator>('negotiator');
const STATUS_BY_CODE: Partial<Record<ErrorCode, number>> = { usage: 400, limit: 413, rejected: 422 };
const BODY_HEADERS = ['content-type', 'content-length', 'content-encoding', 'content-disposition', 'content-range'];
/** gzip holds back what it has until the source has been quiet for this many milliseconds. */
const FLUSH_DELAY = 20;

function statusOf(error: unknown): number {
  const isOfInput = error instanceof RipsawError && error.code === 'input';
  const { code } = ((isOfInput ? error.cause : error) ?? {}) as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 404;
  return (error instanceof RipsawError && STATUS_BY_CODE[error.code]) || 500;
}

/** The body names only the status, because a message may hold paths and data. */
function sendError(response: ServerResponse, status: number, { headers = {} }: SendOptions): void {
  for (const name of [...BODY_HEADERS, ...Object.keys(headers)]) response.removeHeader(name);
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' });
  response.end(`${response.statusMessage}\n`);
}

function sendNotModified(response: ServerResponse): void {
  for (const name of BODY_HEADERS) response.removeHeader(name);
  response.writeHead(304).end();
}

/** Returns whether the body is to be compressed. */
function setHeaders(request: IncomingMessage, response: ServerResponse, options: SendOptions): boolean {
  const { status = 200, type, headers = {}, gzip = true } = options;
  if (!Number.isInteger(status) || status < 200 || status > 599) throw new RangeError(`${status} is not a status.`);
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value);
  response.setHeader('content-type', type ?? response.getHeader('content-type') ?? 'application/octet-stream');
  response.setHeader('x-content-type-options', 'nosniff');
  if (!gzip || response.hasHeader('content-encoding') || response.hasHeader('content-range')) return false;
  response.appendHeader('vary', 'Accept-Encoding');
  if (new (negotiator())(request).encodings(['gzip', 'identity'])[0] !== 'gzip') return false;
  response.setHeader('content-encoding', 'gzip').removeHeader('content-length');
  // A strong tag stands for exact bytes, and these are others.
  const tag = response.getHeader('etag');
  if (typeof tag === 'string' && tag.startsWith('"')) response.setHeader('etag', `W/${tag}`);
  return true;
}

async function sendGzipped(reader: Reader<Chunk>, response: ServerResponse): Promise<void> {
  const gzip = zlib().createGzip();
  async function* flushedWhenQuiet(): AsyncGenerator<Chunk> {
    for (
      let chunk = await reader.read();
      chunk !== undefined;
      chunk = await reader.read(chunk === IDLE ? undefined : FLUSH_DELAY)
    ) {
      if (chunk === IDLE) gzip.flush(zlib().constants.Z_SYNC_FLUSH);
      else yield chunk;
    }
  }
  await pipeline(flushedWhenQuiet, gzip, response);
}

/**
 * Sends a stream as the response, no faster than the client takes it. Resolves to true when all is sent, and to false
 * if the client left first; either way the source is closed. If the source fails, this rejects, after it has sent an
 * error status, or once bytes have gone out, cut the connection. A conditional GET or HEAD may get 304 or 412 instead.
 *
 * @example
 * createServer((request, response) => sendStream(openFile('app.log'), request, response).catch(console.error));
 */
export async function sendStream(
  source: Readables<Chunk>,
  request: IncomingMessage,
  response: ServerResponse,
  options: SendOptions = {},
): Promise<boolean> {
  const stop = new AbortController();
  const CLIENT_LEFT = new Error('The client left');
  const onClose = () => stop.abort(CLIENT_LEFT);
  response.once('close', onClose);
  if (response.destroyed) onClose();

  let failure: { error: unknown } | undefined;
  async function* chunks(): AsyncGenerator<Chunk> {
    try {
      for await (const chunk of readAll(source, stop.signal)) {
        if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array))
          throw new TypeError('A response takes text or bytes. Put a stage such as toNdjson before it.');
        if (chunk.length > 0) yield chunk;
      }
    } catch (error) {
      if (error !== CLIENT_LEFT) failure = { error };
      throw error;
    }
  }
  const reader = new Reader(chunks());
  try {
    const first = await reader.read();
    if (first !== undefined && first !== IDLE) reader.putBack(first);
    const isGzipped = setHeaders(request, response, options);
    const instead = response.statusCode < 300 ? preconditionStatus(request, response) : undefined;
    if (instead === 412) sendError(response, instead, options);
    else if (instead === 304) sendNotModified(response);
    else if (request.method === 'HEAD') response.end();
    else await (isGzipped ? sendGzipped(reader, response) : pipeline(reader, response));
    return true;
  } catch (error) {
    if (!failure && response.destroyed) return false;
    if (response.headersSent) response.destroy();
    else if (!response.destroyed) sendError(response, statusOf(error), options);
    throw failure ? failure.error : error;
  } finally {
    response.off('close', onClose);
    stop.abort(CLIENT_LEFT);
    await reader.close();
  }
}
