// Compress, encrypt and checksum, and back: PASSPHRASE=... node backup.js pack|unpack FROM TO
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { atomicFile, checksum, decrypt, encrypt, meter } from '@ripsaw/core';

const [direction, from, to] = process.argv.slice(2);
const secret = { passphrase: process.env.PASSPHRASE ?? '' };

const sum = checksum();
const written = meter();
const stages = direction === 'pack' ? [sum, createGzip(), encrypt(secret)] : [decrypt(secret), createGunzip(), sum];
await pipeline([createReadStream(from), ...stages, written, atomicFile(to)]);

console.log(`Wrote ${written.bytes} bytes. SHA-256 of the original: ${sum.digest}`);
