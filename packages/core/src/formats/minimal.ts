import type { Format } from './format.ts';
import { ISO_TIME, REQUEST, STATUS, WORD } from './steps.ts';
import { template } from './template.ts';

/** `client - - 2025-03-04 10:00:00 "GET /a HTTP/1.1" 200` */
export const minimal: Format = {
  name: 'minimal',
  ...template([
    ['', WORD, 'ip'],
    [' ', WORD, 'ident'],
    [' ', WORD, 'user'],
    [' ', ISO_TIME, 'time'],
    [' "', REQUEST, 'request'],
    [' ', STATUS, 'status'],
  ]),
  fields: {},
};
