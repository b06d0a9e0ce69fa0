import { RipsawError } from '../../base/errors.ts';
import { type Size, toBytes } from '../../base/options.ts';
import { plural } from '../../base/wording.ts';
import { byteStage, type Stage } from '../stage.ts';

/**
 * Passes on at most `limit` bytes, and fails with the code `limit` if there are more.
 *
 * @example
 * await pipeline(request, createGunzip(), limitBytes('100MB'), atomicFile('upload.log'));
 */
export function limitBytes(limit: Size): Stage<Buffer> {
  const most = toBytes('The limit', limit, 0);
  return byteStage(async function* (chunks) {
    let left = most;
    for await (const chunk of chunks) {
      yield chunk.subarray(0, left);
      left -= chunk.length;
      if (left < 0) throw new RipsawError('limit', `The stream is longer than the limit of ${plural(most, 'byte')}.`);
    }
  });
}
