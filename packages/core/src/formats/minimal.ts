import { ISO_TIME, REQUEST, STATUS, WORD } from '../parsing/steps.ts';
import { template } from '../parsing/template.ts';
import type { FormatKind } from './format.ts';

export const minimal: FormatKind = {
  name: 'minimal',
  description: 'client - - 2025-03-04 10:00:00 "GET /a HTTP/1.1" 200',
  build: () => ({
    ...template([
      ['', WORD, 'ip'],
      [' ', WORD, 'ident'],
      [' ', WORD, 'user'],
      [' ', ISO_TIME, 'time'],
      [' "', REQUEST, 'request'],
      [' ', STATUS, 'status'],
    ]),
    fields: {},
  }),
};
