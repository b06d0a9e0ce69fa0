import type { ReadOptions, Selection } from '@ripsaw/core';
import type { Input, RunOptions } from '@ripsaw/scheduler';
import type { Request } from 'express';
import { fileNumbered, type ServedFile } from '../inputs.ts';
import type { Parameters } from '../parameters.ts';
import type { Scans } from '../scans.ts';
import { Upload } from '../upload.ts';

export interface Site {
  files: ServedFile[];
  /** The inputs as they were named, and the flags that make `ripsaw` read them in the same way. */
  names: readonly string[];
  flags: string[];
  /** For the served files. An upload is detected anew, with only their `formats`. */
  reading: ReadOptions;
  running: RunOptions & Pick<Selection, 'tz' | 'inputTz'>;
  scans: Scans;
  maxUploadBytes: number;
}

/** What a request asks to be scanned. */
export interface Subject {
  inputs: Input[];
  options: Site['running'];
  upload?: Upload;
}

export function served({ files, reading, running }: Site, parameters: Parameters): Subject {
  const chosen = parameters.list('input')?.map((id) => fileNumbered(files, id)) ?? files;
  return { inputs: [...new Set(chosen)], options: { ...running, ...reading } };
}

export function uploaded(
  { reading, running, maxUploadBytes }: Site,
  parameters: Parameters,
  request: Request,
): Subject {
  const upload = new Upload(request, maxUploadBytes);
  return { inputs: [upload], options: { ...running, formats: reading.formats, ...parameters.reading() }, upload };
}
