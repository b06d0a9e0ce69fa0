import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { sendStream } from '@ripsaw/core';
import { identityOf } from '@ripsaw/core/io';
import type { Request, Response } from 'express';
import type { ServedFile } from '../inputs.ts';
import { Refusal } from '../refusal.ts';

/** Sends a file as it is stored, or one range of it. */
export async function download(served: ServedFile, request: Request, response: Response): Promise<void> {
  const expected = identityOf(served.stats());
  const file = await open(served.realPath, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    const stats = await file.stat({ bigint: true });
    if (identityOf(stats) !== expected) throw new Refusal(409, `${served.path} was replaced just now. Try again.`);
    const size = Number(stats.size);
    const tag = `"${stats.ino}-${size}-${stats.mtimeNs}"`;
    const ranges = (request.headers['if-range'] ?? tag) === tag ? request.range(size, { combine: true }) : undefined;
    if (ranges === -1) {
      response.set('content-range', `bytes */${size}`);
      throw new Refusal(416, `The range is not within the file's ${size} bytes.`);
    }
    // A server may answer several ranges with the whole.
    const range = typeof ranges === 'object' && ranges.type === 'bytes' && ranges.length === 1 ? ranges[0] : undefined;
    const { start, end } = range ?? { start: 0, end: size - 1 };
    const headers = {
      'accept-ranges': 'bytes',
      etag: tag,
      'content-length': end - start + 1,
      'content-range': range && `bytes ${start}-${end}/${size}`,
    };
    // A file that shrinks meanwhile then fails the response, and does not leave the client waiting.
    response.attachment(basename(served.path)).strictContentLength = request.method !== 'HEAD';
    const bytes = size === 0 ? [] : file.createReadStream({ start, end, autoClose: false });
    await sendStream(bytes, request, response, {
      status: range ? 206 : 200,
      type: 'application/octet-stream',
      headers,
      gzip: false,
    });
  } finally {
    await file.close();
  }
}
