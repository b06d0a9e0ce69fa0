import { RipsawError } from '@ripsaw/core';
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
const ENDINGS = { ndjson: 'ndjson', json: 'json', csv: 'csv', raw: 'log' };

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
  if (upload && !(Number(query.limit) <= MAX_UPLOAD_ROWS))
    throw usageError(`The rows of an upload need a limit, of at most ${MAX_UPLOAD_ROWS}.`);
  checkPreconditions(response);

  return site.scans.run(response, ({ signal, paced, stopClock }) => {
    const follow = parameters.isSet('follow');
    // HEAD must not wait for a row that may never come.
    const live = follow && request.method === 'HEAD' ? { limit: 0 } : { follow, fromEnd: parameters.isSet('from-end') };
    if (follow) stopClock();
    const records = rows(inputs, { ...options, ...query, ...live, signal });
    const onNote = (note: string) => {
      throw usageError(note);
    };
    async function* pieces(): AsyncGenerator<string | Uint8Array> {
      const all =
        to === 'ndjson' || to === 'raw'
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
