import { usageError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { combined, common } from './access.ts';
import type { Format } from './format.ts';
import { minimal } from './minimal.ts';
import { ndjson } from './ndjson.ts';
import { text } from './text.ts';

/** Where two formats read equally many lines, detection takes the earlier. */
export const FORMATS: readonly Format[] = [combined, common, minimal, ndjson, text];

export function formatNamed(name: string): Format {
  const wanted = name === 'json' || name === 'jsonl' ? ndjson.name : name;
  const format = FORMATS.find((candidate) => candidate.name === wanted);
  if (format) return format;
  throw usageError(
    `Unknown format "${name}". ${suggest(
      name,
      FORMATS.map((candidate) => candidate.name),
    )}`,
  );
}
