import { describeError, RipsawError } from '../../base/errors.ts';
import { BinaryError } from '../binary-files.ts';
import type { ByteSource, Location } from '../byte-source.ts';
import { membersOf } from './members.ts';

/**
 * For readers of one text, to which an archive of one file is only a kind of compression. Some loggers rotate to such
 * files. `refusal` says what is wrong with several.
 */
export async function findOnlyMember(
  file: ByteSource,
  refusal: string,
  options: Parameters<typeof membersOf>[2],
): Promise<{ location: Location; modified: number }> {
  let only: { location: Location; modified: number } | undefined;
  let passedOver: unknown;
  for await (const found of membersOf('', file, options)) {
    if (!('error' in found)) {
      if (only) throw new RipsawError('input', `is an archive of several files, ${refusal}`);
      only = { location: found.location ?? { size: file.size }, modified: found.modified };
    } else if (found.error instanceof BinaryError) {
      passedOver ??= found.error;
    } else {
      const isInner = found.path !== '' && found.path !== `/${options?.member}`;
      throw isInner ? new RipsawError('input', `${found.path.slice(1)}: ${describeError(found.error)}`) : found.error;
    }
  }
  if (!only) throw passedOver;
  return only;
}
