import { failuresOf } from '@ripsaw/core/base';
import type { FieldExample } from '@ripsaw/core/formats';
import type { Description } from '@ripsaw/scheduler';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { ask } from './client.ts';

/** Enough of a dropped file to see its fields in. */
const HEAD_BYTES = 2 * 1024 * 1024;

export const headOf = (file: File) => new File([file.slice(0, HEAD_BYTES)], file.name);

/** The fields that a sample of the records has, those of them that hold numbers, and the inputs that cannot be read. */
export function useFields(
  input: string | undefined,
  file: File | undefined,
): { fields: string[]; numericFields: string[]; failures: string[] } {
  const [descriptions, setDescriptions] = useState<Description[]>([]);
  useEffect(() => {
    const stop = new AbortController();
    ask('fields', file ? {} : { input }, { signal: stop.signal, file: file && headOf(file) }).then(
      (text) => setDescriptions(JSON.parse(text)),
      // The query meets the same failure, and shows it.
      () => setDescriptions([]),
    );
    return () => stop.abort();
  }, [input, file]);
  return useMemo(() => fieldsIn(descriptions), [descriptions]);
}

function fieldsIn(descriptions: Description[]) {
  const examples = descriptions.flatMap(({ fields }) => fields);
  const failures = failuresOf(descriptions);
  const namesOf = (some: FieldExample[]) => [...new Set(some.map(({ field }) => field))];
  const isNumeric = ({ field, example }: FieldExample) =>
    field !== 'status' && /^-?[\d.]+$/.test(String(example)) && !Number.isNaN(Number(example));
  return { failures, fields: namesOf(examples), numericFields: namesOf(examples.filter(isNumeric)) };
}
