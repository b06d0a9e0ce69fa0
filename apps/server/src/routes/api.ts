import { statsOf } from '@ripsaw/core/io';
import { describe } from '@ripsaw/scheduler';
import { type Response, Router } from 'express';
import { fileNumbered } from '../inputs.ts';
import { FOLLOWING, GROUPING, LISTING, Parameters, READING, SELECTING } from '../parameters.ts';
import { checkPreconditions } from '../refusal.ts';
import { download } from './download.ts';
import { answerExplanation } from './explain.ts';
import { answerPatterns, RANKING } from './patterns.ts';
import { answerLive, answerQuery } from './results.ts';
import { answerRows } from './rows.ts';
import { type Site, type Subject, served, uploaded } from './subject.ts';

function answerFields(site: Site, { inputs, options }: Subject, response: Response) {
  checkPreconditions(response);
  return site.scans.run(response, async ({ signal }) => response.json(await describe(inputs, { ...options, signal })));
}

export function apiRoutes(site: Site): Router {
  const { files, names, flags, running } = site;
  return Router()
    .get('/inputs', (_request, response) => {
      checkPreconditions(response);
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
    .get('/explain', (request, response) => {
      const parameters = new Parameters(request, SELECTING, 'focus baseline input');
      return answerExplanation(site, served(site, parameters), parameters, request, response);
    })
    .post('/explain', (request, response) => {
      const parameters = new Parameters(request, SELECTING, READING, 'focus');
      return answerExplanation(site, uploaded(site, parameters, request), parameters, request, response);
    })
    .get('/patterns', (request, response) => {
      const parameters = new Parameters(request, SELECTING, RANKING, 'input');
      return answerPatterns(site, served(site, parameters), parameters, request, response);
    })
    .post('/patterns', (request, response) => {
      const parameters = new Parameters(request, SELECTING, RANKING, READING);
      return answerPatterns(site, uploaded(site, parameters, request), parameters, request, response);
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
