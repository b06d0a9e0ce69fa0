import { inBatches } from '@ripsaw/core/base';
import { renderResult } from '@ripsaw/report';
import { explain } from '@ripsaw/scheduler';
import type { Request, Response } from 'express';
import { fileNumbered } from '../inputs.ts';
import type { Parameters } from '../parameters.ts';
import { checkPreconditions } from '../refusal.ts';
import { respond } from './respond.ts';
import type { Site, Subject } from './subject.ts';

export function answerExplanation(
  site: Site,
  { inputs, options, upload }: Subject,
  parameters: Parameters,
  request: Request,
  response: Response,
) {
  const baseline = parameters.list('baseline')?.map((id) => fileNumbered(site.files, id));
  // Unless the inputs are named, they are all files but the baseline.
  const compared = parameters.list('input')
    ? inputs
    : inputs.filter((input) => !baseline?.some((file) => file === input));
  const query = { ...parameters.selection(), focus: parameters.text('focus'), baseline };
  checkPreconditions(response);
  return site.scans.run(response, async ({ signal, paced }) => {
    const result = await explain(compared, { ...options, ...query, signal }).finally(() => upload?.check());
    await respond(request, response, 'json', paced(renderResult(inBatches(result), 'json')));
  });
}
