import type { Value } from '@ripsaw/core';
import { useEffect, useState } from 'preact/hooks';
import { ask } from './client.ts';

type Example = { field: string; example: Value };

/** Enough of a dropped file to see its fields in. */
const HEAD_BYTES = 256 * 1024;

export const headOf = (file: File) => new File([file.slice(0, HEAD_BYTES)], file.name);

/** The fields that the first records have, and those of them that hold numbers. */
export function useFields(
  input: string | undefined,
  file: File | undefined,
): { fields: string[]; numericFields: string[] } {
  const [examples, setExamples] = useState<Example[]>([]);
  useEffect(() => {
    const stop = new AbortController();
    ask('fields', file ? {} : { input }, { signal: stop.signal, file: file && headOf(file) }).then(
      (text) => setExamples((JSON.parse(text) as { fields: Example[] }[]).flatMap(({ fields }) => fields)),
      // The query meets the same failure, and shows it.
      () => setExamples([]),
    );
    return () => stop.abort();
  }, [input, file]);
  const namesOf = (some: Example[]) => [...new Set(some.map(({ field }) => field))];
  const isNumeric = ({ field, example }: Example) =>
    field !== 'status' && /^-?[\d.]+$/.test(String(example)) && !Number.isNaN(Number(example));
  return { fields: namesOf(examples), numericFields: namesOf(examples.filter(isNumeric)) };
}
