import type { BinaryToTextEncoding } from 'node:crypto';
import { usageError } from '../../base/errors.ts';
import { crypto } from '../../base/lazily.ts';
import { checkChoice, checkOptions } from '../../base/options.ts';
import { byteStage, type Stage, withFacts } from '../stage.ts';

export interface ChecksumOptions {
  /** One of `crypto.getHashes()`. `sha256` by default. */
  algorithm?: string;
  /** Of the digest. `hex` by default. */
  encoding?: Exclude<BinaryToTextEncoding, 'binary'>;
}

function createHash(algorithm: string) {
  try {
    return crypto().createHash(algorithm);
  } catch {
    throw usageError(`Unknown algorithm "${algorithm}". Use a name such as sha256, sha512 or md5.`);
  }
}

/**
 * Passes bytes on and hashes them. `digest` is undefined until all have passed, so it is never that of a part.
 *
 * @example
 * const sum = checksum();
 * await pipeline(response.body, sum, atomicFile('download.tgz'));
 * console.log(sum.digest);
 */
export function checksum(options: ChecksumOptions = {}): Stage<Buffer> & {
  readonly digest: string | undefined;
} {
  checkOptions(options, 'algorithm encoding');
  const { algorithm = 'sha256', encoding = 'hex' } = options;
  checkChoice('encoding', encoding, ['hex', 'base64', 'base64url']);
  const hash = createHash(algorithm);
  let digest: string | undefined;
  const stream = byteStage(async function* (chunks) {
    for await (const chunk of chunks) {
      hash.update(chunk);
      yield chunk;
    }
    digest = hash.digest(encoding);
  });
  return withFacts(stream, {
    get digest() {
      return digest;
    },
  });
}
