// The routes under /api. docs/explorer.md describes them.
import { pipeline } from 'node:stream/promises';
import { type ReadOptions, RipsawError, type Selection } from '@ripsaw/core';
import { checkChoice, statsOf, toJson, usageError } from '@ripsaw/core/engine';
import { renderResult, renderRows } from '@ripsaw/report';
import { describe, follow, type Input, type Progress, type RunOptions, rows, withResult } from '@ripsaw/scheduler';
import { type Request, type Response, Router } from 'express';
import { fileNumbered, type ServedFile } from '../inputs.ts';
import { FOLLOWING, GROUPING, LISTING, Parameters, READING, SELECTING } from '../parameters.ts';
import { asRefusal } from '../refusal.ts';
import type { Scans } from '../scans.ts';
import { Upload } from '../upload.ts';
import { download } from './download.ts';
import { respond, TYPES } from './respond.ts';

export interface Site {
  files: ServedFile[];
  /** The inputs as they were named, and the flags that make `ripsaw` read them in the same way. */
  names: readonly string[];
  flags: string[];
  /** For the served files. An upload is detected anew. */
  reading: ReadOptions;
  running: RunOptions & Pick<Selection, 'tz' | 'inputTz'>;
  scans: Scans;
  maxUploadBytes: number;
}

/** What a request asks to be scanned. */
interface Subject {
  inputs: Input[];
  options: Site['running'];
  upload?: Upload;
}

/** A browser reads no answer until it has sent all, so the rows of an upload are held until then. */
const MAX_UPLOAD_ROWS = 1000;
const BETWEEN_PROGRESS_LINES = 100;
const ENDINGS = { ndjson: 'ndjson', json: 'json', csv: 'csv', raw: 'log' };

function served({ files, reading, running }: Site, parameters: Parameters): Subject {
  const chosen = parameters.list('input')?.map((id) => fileNumbered(files, id)) ?? files;
  return { inputs: [...new Set(chosen)], options: { ...running, ...reading } };
}

function uploaded({ running, maxUploadBytes }: Site, parameters: Parameters, request: Request): Subject {
  const upload = new Upload(request, maxUploadBytes);
  return { inputs: [upload], options: { ...running, ...parameters.reading() }, upload };
}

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

function answerQuery(
  site: Site,
  { inputs, options, upload }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  const onProgress = parameters.isSet('progress') ? progressWriter(response) : undefined;
  return site.scans.run(response, async ({ signal, paced }) => {
    let hasResult = false;
    try {
      await withResult(inputs, { ...options, ...parameters.query(), signal, onProgress }, (result) => {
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
function answerLive(
  site: Site,
  { inputs, options }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  return site.scans.run(response, ({ signal, paced, stopClock }) => {
    async function* lines(): AsyncGenerator<string> {
      for await (const result of follow(inputs, {
        ...options,
        ...parameters.query(),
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

function answerRows(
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

  return site.scans.run(response, ({ signal, paced, stopClock }) => {
    const live = { follow: parameters.isSet('follow'), fromEnd: parameters.isSet('from-end') };
    if (live.follow) stopClock();
    const records = rows(inputs, { ...options, ...query, ...live, signal });
    const onNote = (note: string) => {
      throw usageError(note);
    };
    async function* pieces(): AsyncGenerator<string | Uint8Array> {
      const all =
        to === 'ndjson' || to === 'raw'
          ? records.bytes(to)
          : renderRows(records.batches(), to, { fields: query.fields, isLive: live.follow, onNote });
      const held: (string | Uint8Array)[] = [];
      for await (const piece of all) upload ? held.push(piece) : yield piece;
      upload?.check();
      // Rows cannot say that they are not all, so the response fails instead.
      const failed = records.accounting?.inputs.find((input) => input.error !== undefined);
      if (failed && !parameters.isSet('partial')) throw new RipsawError('input', `${failed.path}: ${failed.error}`);
      yield* held;
    }
    return respond(request, response, to, paced(pieces()), `rows.${ENDINGS[to]}`);
  });
}

function answerFields(site: Site, { inputs, options }: Subject, response: Response) {
  return site.scans.run(response, async ({ signal }) => response.json(await describe(inputs, { ...options, signal })));
}

export function apiRoutes(site: Site): Router {
  const { files, names, flags, running } = site;
  return Router()
    .get('/inputs', (_request, response) => {
      const inputs = files.map(({ id, path, realPath }) => ({ id, path, bytes: Number(statsOf(realPath)?.size ?? 0) }));
      response.json({ inputs, names, flags, tz: running.tz ?? 'UTC' });
    })
    .get('/inputs/:id', (request, response) => download(fileNumbered(files, request.params.id), request, response))
    .get('/fields', (request, response) =>
      answerFields(site, served(site, new Parameters(request, 'token input')), response),
    )
    .post('/fields', (request, response) =>
      answerFields(site, uploaded(site, new Parameters(request, 'token', READING), request), response),
    )
    .get('/query', (request, response) => {
      const parameters = new Parameters(request, SELECTING, GROUPING, FOLLOWING, 'input');
      if (parameters.isSet('follow')) return answerLive(site, served(site, parameters), parameters, request, response);
      return answerQuery(site, served(site, parameters), parameters, request, response);
    })
    .get('/rows', (request, response) => {
      const parameters = new Parameters(request, SELECTING, LISTING, FOLLOWING, 'input');
      return answerRows(site, served(site, parameters), parameters, request, response);
    })
    .post('/analyze', (request, response) => {
      const parameters = new Parameters(request, SELECTING, GROUPING, READING);
      return answerQuery(site, uploaded(site, parameters, request), parameters, request, response);
    })
    .post('/rows', (request, response) => {
      const parameters = new Parameters(request, SELECTING, LISTING, READING);
      return answerRows(site, uploaded(site, parameters, request), parameters, request, response);
    });
}
