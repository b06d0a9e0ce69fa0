import { randomBytes, subtle } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decrypt, encrypt } from '../../src/index.ts';
import { attempt, bytesOf, textOf } from '../support/streams.ts';

const key = Buffer.alloc(32, 1);
const [HEADER, FIRST, SEGMENT, TAG] = [48, 65_496, 65_536, 16];
const plain = randomBytes(200_000);
const sealed = await bytesOf(plain, encrypt({ key }));
const segment = (index) => sealed.subarray(Math.max(HEADER, 8 + index * SEGMENT), 8 + (index + 1) * SEGMENT);

test.each([0, 1, FIRST - TAG - 1, FIRST - TAG, FIRST - TAG + 1, FIRST + SEGMENT - 2 * TAG])(
  '%i bytes come back',
  async (size) => {
    const bytes = plain.subarray(0, size);
    expect((await bytesOf(bytes, encrypt({ key }), decrypt({ key }))).equals(bytes)).toBe(true);
  },
);

test('no two streams look alike', async () => {
  expect(await bytesOf('a', encrypt({ key }))).not.toEqual(await bytesOf('a', encrypt({ key })));
});

test('the documented layout is enough to read it with Web Crypto', async () => {
  expect(sealed.toString('latin1', 0, 9)).toBe('RSWENC\x01\x00\x28');
  const material = await subtle.importKey('raw', key, 'HKDF', false, ['deriveKey']);
  const derivation = { name: 'HKDF', hash: 'SHA-256', salt: sealed.subarray(9, 41), info: sealed.subarray(0, 8) };
  const own = await subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, ['decrypt']);
  const opened = [0, 1, 2, 3].map(async (index) => {
    const iv = Buffer.concat([sealed.subarray(41, 48), Buffer.of(0, 0, 0, index, Number(index === 3))]);
    return Buffer.from(await subtle.decrypt({ name: 'AES-GCM', iv }, own, segment(index)));
  });
  expect(Buffer.concat(await Promise.all(opened)).equals(plain)).toBe(true);
});

const flipped = (at) => Buffer.from(sealed).fill(sealed[at] ^ 2, at, at + 1);
const header = sealed.subarray(0, HEADER);

test.each([
  ['nothing', Buffer.alloc(0), 0, 'cut short'],
  ['only a header', header, 0, 'cut short'],
  ['a cut between segments', sealed.subarray(0, 8 + 2 * SEGMENT), 1, 'cut short, at byte 131,080'],
  ['a cut in a segment', sealed.subarray(0, -1), 3, 'the segment at byte 196,616 is damaged, cut short'],
  ['swapped segments', Buffer.concat([header, ...[0, 2, 1, 3].map(segment)]), 1, 'out of order'],
  ['a missing segment', Buffer.concat([header, ...[0, 1, 3].map(segment)]), 2, 'out of order'],
  ['added bytes', Buffer.concat([sealed, Buffer.of(0)]), 3, 'damaged'],
  ['a changed byte', flipped(70_000), 1, 'the segment at byte 65,544'],
  ['a newer version', flipped(6), 0, 'format version 3'],
  ['other data', plain, 0, 'not encrypted by Ripsaw'],
])('%s fails, and only whole genuine segments come out', async (_, bytes, segments, message) => {
  const { items, error } = await attempt(bytes, decrypt({ key }));
  expect(error).toMatchObject({ code: 'decrypt', message: expect.stringContaining(message) });
  expect(Buffer.concat(items).equals(plain.subarray(0, Math.max(0, segments * (SEGMENT - TAG) - 40)))).toBe(true);
});

test('each byte of the header counts', async () => {
  for (let at = 0; at < HEADER; at++) {
    expect(await attempt(flipped(at), decrypt({ key }))).toMatchObject({ items: [], error: { code: 'decrypt' } });
  }
});

test('a wrong secret is named, and a malformed one refused at once', async () => {
  await expect(bytesOf(sealed, decrypt({ key: Buffer.alloc(32) }))).rejects.toThrow('the key is wrong');
  await expect(bytesOf(sealed, decrypt({ passphrase: 'a' }))).rejects.toThrow('it needs a key, not a passphrase');
  for (const secret of [
    undefined,
    { key: 'x'.repeat(32) },
    { key: Buffer.alloc(16) },
    { passphrase: '' },
    { key, passphrase: 'a' },
  ])
    expect(() => encrypt(secret)).toThrow('32 random bytes');
});

test.each([
  ['key-v1.enc', { key }],
  ['passphrase-v1.enc', { passphrase: 'cafe\u0301 au lait' }],
])('the stored %s still opens', async (name, secret) => {
  expect(await textOf(readFileSync(join(import.meta.dirname, 'stored', name)), decrypt(secret))).toBe(
    'kept for later\n',
  );
});
