import { type Accounting, RipsawError, type RowsQuery } from '@ripsaw/core';
import { checkChoice, failuresOf, usageError } from '@ripsaw/core/base';
import { renderRows } from '@ripsaw/report';
import { rows } from '@ripsaw/scheduler';
import type { Request, Response } from 'express';
import type { Parameters } from '../parameters.ts';
import { checkPreconditions } from '../refusal.ts';
import { respond } from './respond.ts';
import type { Site, Subject } from './subject.ts';

/** A browser reads no answer until it has sent all, so the rows of an upload are held until then. */
const MAX_UPLOAD_ROWS = 1000;
const ENDINGS = { ndjson: 'ndjson', json: 'json', csv: 'csv', raw: 'log', pretty: 'txt' };

function mostRowsOf({ limit, tail, context = 0, beforeContext = context, afterContext = context }: RowsQuery): number {
  return (
    Math.min(limit ?? Number.POSITIVE_INFINITY, tail ?? Number.POSITIVE_INFINITY) * (beforeContext + 1 + afterContext)
  );
}

export function answerRows(
  site: Site,
  { inputs, options, upload }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  checkChoice('to', parameters.text('to'), Object.keys(ENDINGS));
  const to = (parameters.text('to') ?? 'ndjson') as keyof typeof ENDINGS;
  const query = parameters.rowsQuery();
  if (upload && mostRowsOf(query) > MAX_UPLOAD_ROWS)
    throw usageError(`The rows of an upload need a limit, of at most ${MAX_UPLOAD_ROWS}, their context included.`);
  checkPreconditions(response);

  return site.scans.run(response, ({ signal, paced, stopClock }) => {
    const follow = parameters.isSet('follow');
    // HEAD must not wait for a row that may never come.
    const live = follow && request.method === 'HEAD' ? { limit: 0 } : { follow, fromEnd: parameters.isSet('from-end') };
    if (follow) stopClock();
    const onAccounting = ({ inputs: read }: Accounting) => {
      const unread = read.reduce((sum, { unreadBytes = 0 }) => sum + unreadBytes, 0);
      if (unread > 0 && !response.headersSent) response.setHeader('Ripsaw-Unread-Bytes', unread);
    };
    const records = rows(inputs, { ...options, ...query, ...live, aligned: to === 'csv', onAccounting, signal });
    const onNote = (note: string) => {
      throw usageError(note);
    };
    async function* pieces(): AsyncGenerator<string | Uint8Array> {
      const all =
        to === 'ndjson' || to === 'raw' || to === 'pretty'
          ? records.bytes(to)
          : renderRows(records.batches(), to, { fields: query.fields, isLive: follow, onNote });
      const held: (string | Uint8Array)[] = [];
      for await (const piece of all) upload ? held.push(piece) : yield piece;
      upload?.check();
      // Rows cannot say that they are not all, so the response fails instead.
      const [failure] = failuresOf(records.accounting?.inputs ?? []);
      if (failure && !parameters.isSet('partial')) throw new RipsawError('input', failure);
      yield* held;
    }
    return respond(request, response, to, paced(pieces()), `rows.${ENDINGS[to]}`);
  });
}
