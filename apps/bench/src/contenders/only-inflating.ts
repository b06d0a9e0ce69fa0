// The floor for gzip: Node's own gunzip, at the chunk size that it is fastest with.
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';

const chunkSize = 1024 * 1024;
createReadStream(process.argv[2], { highWaterMark: chunkSize }).pipe(createGunzip({ chunkSize })).resume();
