import { RipsawError } from '../base/errors.ts';

export function cutShort(kind: string): RipsawError {
  return new RipsawError('input', `the ${kind} data ends too soon; the file was cut short`);
}

export function damaged(kind: string, detail: string): RipsawError {
  return new RipsawError('input', `the ${kind} data is damaged (${detail})`);
}

export const followedByOtherData = (kind: string) => damaged(kind, 'other data follows it');

export const wrongChecksum = (kind: string) => damaged(kind, 'its checksum is wrong');
