import { renderResult } from '@ripsaw/report';
import { withPatterns } from '@ripsaw/scheduler';
import type { Request, Response } from 'express';
import type { Parameters } from '../parameters.ts';
import { checkPreconditions } from '../refusal.ts';
import { respond } from './respond.ts';
import type { Site, Subject } from './subject.ts';

export const RANKING = 'sort top detailed';

export function answerPatterns(
  site: Site,
  { inputs, options, upload }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  const query = parameters.query();
  checkPreconditions(response);
  return site.scans.run(response, async ({ signal, paced }) => {
    try {
      await withPatterns(inputs, { ...options, ...query, signal }, (result) => {
        upload?.check();
        return respond(request, response, 'json', paced(renderResult(result, 'json')));
      });
    } catch (error) {
      upload?.check();
      throw error;
    }
  });
}
