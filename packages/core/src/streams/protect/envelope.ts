// The layout and the keys of encrypted streams. docs/stream-formats.md describes both.
import { promisify } from 'node:util';
import { RipsawError, usageError } from '../../base/errors.ts';
import { crypto } from '../../base/lazily.ts';

/** A random key of 32 bytes, or a passphrase. */
export type Secret = { key: Uint8Array; passphrase?: undefined } | { passphrase: string; key?: undefined };

const MAGIC = Buffer.from('RSWENC');
const VERSION = 1;
const SECRET_KINDS = ['key', 'passphrase'] as const;
const PREAMBLE_BYTES = MAGIC.length + 2;

// What follows the preamble is Tink's AES-GCM-HKDF streaming construction.
const KEY_BYTES = 32;
const NONCE_PREFIX_BYTES = 7;
const TINK_HEADER_BYTES = 1 + KEY_BYTES + NONCE_PREFIX_BYTES;
const SEGMENT_BYTES = 64 * 1024;
export const TAG_BYTES = 16;
export const HEADER_BYTES = PREAMBLE_BYTES + TINK_HEADER_BYTES;

/** They take 128 MiB, and belong to the version. */
const SCRYPT_COSTS = { N: 2 ** 17, r: 8, p: 1, maxmem: 256 * 1024 * 1024 };

/** With its tag. The first segment shares its room with Tink's header. */
export const sealedBytes = (index: number) => SEGMENT_BYTES - (index === 0 ? TINK_HEADER_BYTES : 0);

export const refusal = (reason: string) => new RipsawError('decrypt', `Cannot decrypt: ${reason}.`);

const kindOf = (secret: Secret) => (secret.key === undefined ? 'passphrase' : 'key');

/** A copy, so that the caller may wipe its key at once. */
export function checkedSecret(secret: Secret): Secret {
  const { key, passphrase } = secret ?? {};
  if (key instanceof Uint8Array && key.length === KEY_BYTES && passphrase === undefined)
    return { key: Buffer.from(key) };
  if (typeof passphrase === 'string' && passphrase !== '' && key === undefined) return { passphrase };
  throw usageError(`Give either { key } with ${KEY_BYTES} random bytes, or { passphrase } with some text.`);
}

export function newHeader(secret: Secret): Buffer {
  const fixed = Buffer.of(VERSION, SECRET_KINDS.indexOf(kindOf(secret)), TINK_HEADER_BYTES);
  return Buffer.concat([MAGIC, fixed, crypto().randomBytes(KEY_BYTES + NONCE_PREFIX_BYTES)]);
}

export function checkHeader(header: Buffer, secret: Secret): void {
  const magic = header.subarray(0, MAGIC.length);
  if (!magic.equals(MAGIC.subarray(0, magic.length))) throw refusal('this was not encrypted by Ripsaw');
  if (header.length < HEADER_BYTES) throw refusal(`it is cut short, at byte ${header.length} of its header`);
  const [version, kind, length] = header.subarray(MAGIC.length);
  if (version !== VERSION) throw refusal(`it has format version ${version}, but this Ripsaw reads only ${VERSION}`);
  if (kind >= SECRET_KINDS.length || length !== TINK_HEADER_BYTES) throw refusal('its header is damaged');
  if (SECRET_KINDS[kind] !== kindOf(secret)) throw refusal(`it needs a ${SECRET_KINDS[kind]}, not a ${kindOf(secret)}`);
}

/** Seals and opens the segments of the stream that has this header. */
export async function segmentCipher(header: Buffer, secret: Secret) {
  const { createCipheriv, createDecipheriv, hkdfSync, scrypt } = crypto();
  const salt = header.subarray(PREAMBLE_BYTES + 1, -NONCE_PREFIX_BYTES);
  const stretch = promisify<string, Buffer, number, typeof SCRYPT_COSTS, Buffer>(scrypt);
  const material = secret.key ?? (await stretch(secret.passphrase.normalize('NFC'), salt, KEY_BYTES, SCRYPT_COSTS));
  const key = Buffer.from(hkdfSync('sha256', material, salt, header.subarray(0, PREAMBLE_BYTES), KEY_BYTES));

  // A nonce names its segment's place and whether it is the last. That is what shows reordering and truncation.
  const nonceOf = (index: number, isLast: boolean) => {
    const nonce = Buffer.concat([header.subarray(-NONCE_PREFIX_BYTES), Buffer.of(0, 0, 0, 0, Number(isLast))]);
    nonce.writeUInt32BE(index, NONCE_PREFIX_BYTES);
    return nonce;
  };
  return {
    seal(plain: Buffer, index: number, isLast: boolean): Buffer {
      const cipher = createCipheriv('aes-256-gcm', key, nonceOf(index, isLast));
      return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
    },
    /** Undefined unless the segment is genuine. */
    open(sealed: Buffer, index: number, isLast: boolean): Buffer | undefined {
      if (sealed.length < TAG_BYTES) return undefined;
      const decipher = createDecipheriv('aes-256-gcm', key, nonceOf(index, isLast), { authTagLength: TAG_BYTES });
      const plain = decipher.setAuthTag(sealed.subarray(-TAG_BYTES)).update(sealed.subarray(0, -TAG_BYTES));
      try {
        decipher.final();
        return plain;
      } catch {
        return undefined;
      }
    },
  };
}
