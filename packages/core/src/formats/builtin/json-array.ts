import type { FormatKind } from '../format.ts';
import { ndjson } from './ndjson.ts';

/** Its items reach the parser as lines; see input/fold-json.ts. */
export const jsonArray: FormatKind = {
  ...ndjson,
  name: 'json-array',
  description: 'one large JSON array, or pretty-printed objects one after another',
  build: (spec, buildInner) => ({ ...ndjson.build(spec, buildInner), foldsLines: true }),
};
