import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { ReadOptions, Selection, Size } from '@ripsaw/core';
import { checkWholeNumber, describeError, toBytes, toMilliseconds, usageError, zonesOf } from '@ripsaw/core/base';
import { checkReadOptions } from '@ripsaw/core/formats';
import { type RunOptions, startPool } from '@ripsaw/scheduler';
import express, { type ErrorRequestHandler } from 'express';
import { answerClientErrors, LINGER, MAX_HEADER_BYTES } from './client-errors.ts';
import { checkHostAndOrigin, checkToken, isLoopback, protectiveHeaders } from './guards.ts';
import { listServed } from './inputs.ts';
import { asRefusal, Refusal } from './refusal.ts';
import { apiRoutes } from './routes/api.ts';
import { pageRoutes } from './routes/page.ts';
import { Scans } from './scans.ts';

export interface ServeOptions
  extends ReadOptions,
    Pick<Selection, 'tz' | 'inputTz'>,
    Pick<RunOptions, 'workers' | 'memory'> {
  /** 127.0.0.1 by default. */
  host?: string;
  /** Any free one by default. */
  port?: number;
  maxUpload?: Size;
  maxScans?: number;
  /** For one query: milliseconds, or text such as `30s`. */
  timeout?: number | string;
  /** Flags that the explorer adds to the commands that it shows. */
  shownFlags?: string[];
  onWarning?: (warning: string) => void;
}

export interface Server {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

function answerFailure(warn: (warning: string) => void): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const refusal = asRefusal(error);
    if (!refusal) warn(`A request failed: ${error?.stack ?? error}`);
    if (response.headersSent) return void (response.writableEnded || response.destroy());
    response
      .status(refusal?.status ?? 500)
      .json({ error: refusal?.message ?? 'The server failed. Its terminal says why.' });
    if (!request.resume().complete) setTimeout(() => request.complete || request.destroy(), LINGER).unref();
  };
}

/** Serves the explorer and the API for the files that `names` stand for now. */
export async function serve(names: readonly string[], options: ServeOptions = {}): Promise<Server> {
  const { host = '127.0.0.1', port = 0, maxUpload = '10GB', maxScans = 4, timeout = '5m', ...others } = options;
  const { workers, memory, tz, inputTz, shownFlags = [], onWarning = () => {}, ...reading } = others;
  checkReadOptions(reading);
  zonesOf({ tz, inputTz });
  checkWholeNumber('The limit on scans', maxScans, 1);
  if (memory !== undefined) toBytes('The memory', memory);
  if (!(Number.isInteger(port) && port >= 0 && port < 65_536)) throw usageError(`${port} is not a port.`);
  const scans = new Scans(maxScans, toMilliseconds('The time-out', timeout));
  const maxUploadBytes = toBytes('The limit on uploads', maxUpload, 0);
  const files = await listServed(names, onWarning);
  if (!isLoopback(host))
    onWarning(`Listening on ${host} without TLS: others on the network can read the token and the logs in transit.`);

  const token = randomBytes(24).toString('hex');
  const pool = await startPool({ workers, scans: maxScans });
  const site = {
    files,
    names,
    flags: shownFlags,
    reading,
    running: { pool, memory, tz, inputTz },
    scans,
    maxUploadBytes,
  };
  const app = express()
    .disable('x-powered-by')
    .disable('etag')
    .use(protectiveHeaders, checkHostAndOrigin(host))
    .use('/api', checkToken(token), apiRoutes(site))
    .use(pageRoutes())
    .use(({ method }) => {
      throw new Refusal(404, `There is nothing to ${method} here.`);
    })
    .use(answerFailure(onWarning));

  // Node's own limit on the time to send a request would cut long uploads short of ours.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000, maxHeaderSize: MAX_HEADER_BYTES }, app);
  answerClientErrors(server);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await pool.close();
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw usageError(
      `Cannot listen on ${host}, port ${port}: ${isTaken ? 'it is in use. Choose another with --port' : describeError(error)}.`,
    );
  }

  const shownHost = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await Promise.all([closed, pool.close()]);
    },
  };
}
