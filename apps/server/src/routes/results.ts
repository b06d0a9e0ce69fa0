import { pipeline } from 'node:stream/promises';
import { toJson } from '@ripsaw/core/base';
import { renderResult } from '@ripsaw/report';
import { follow, type Progress, withResult } from '@ripsaw/scheduler';
import type { Request, Response } from 'express';
import type { Parameters } from '../parameters.ts';
import { asRefusal, checkPreconditions } from '../refusal.ts';
import { respond, TYPES } from './respond.ts';
import type { Site, Subject } from './subject.ts';

const BETWEEN_PROGRESS_LINES = 100;

/** A line of JSON now and then, while the client keeps up with them. */
function progressWriter(response: Response): (progress: Progress) => void {
  let nextAt = 0;
  return (progress) => {
    if (performance.now() < nextAt || response.writableNeedDrain) return;
    nextAt = performance.now() + BETWEEN_PROGRESS_LINES;
    if (!response.headersSent) response.type(TYPES.ndjson);
    response.write(`${JSON.stringify({ progress })}\n`);
  };
}

async function* asLastLine(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  yield '{"result":';
  for await (const piece of pieces) yield piece.replaceAll('\n', '');
  yield '}\n';
}

export function answerQuery(
  site: Site,
  { inputs, options, upload }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  const query = parameters.query();
  checkPreconditions(response);
  const onProgress = parameters.isSet('progress') ? progressWriter(response) : undefined;
  return site.scans.run(response, async ({ signal, paced }) => {
    let hasResult = false;
    try {
      await withResult(inputs, { ...options, ...query, signal, onProgress }, (result) => {
        upload?.check();
        hasResult = true;
        const pieces = paced(renderResult(result, 'json'));
        if (!onProgress) return respond(request, response, 'json', pieces);
        if (!response.headersSent) response.type(TYPES.ndjson);
        return pipeline(asLastLine(pieces), response);
      });
    } catch (error) {
      const refusal = asRefusal(error);
      // Progress has used up the status.
      if (refusal && response.headersSent && !hasResult)
        response.end(`${JSON.stringify({ error: refusal.message })}\n`);
      else {
        upload?.check();
        throw error;
      }
    }
  });
}

/** A line of JSON for each new result, until the client leaves. */
export function answerLive(
  site: Site,
  { inputs, options }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  const query = parameters.query();
  checkPreconditions(response);
  return site.scans.run(response, ({ signal, paced, stopClock }) => {
    async function* lines(): AsyncGenerator<string> {
      for await (const result of follow(inputs, {
        ...options,
        ...query,
        fromEnd: parameters.isSet('from-end'),
        signal,
      })) {
        stopClock();
        yield `${toJson({ result })}\n`;
      }
    }
    return respond(request, response, 'ndjson', paced(lines()));
  });
}
