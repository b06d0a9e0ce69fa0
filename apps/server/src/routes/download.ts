import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { sendStream } from '@ripsaw/core';
import { identityOf } from '@ripsaw/core/io';
import type { Request, Response } from 'express';
import type { ServedFile } from '../inputs.ts';
import { checkPreconditions, Refusal } from '../refusal.ts';
import { byteRangeOf } from './byte-range.ts';

/** Sends a file as it is stored, or one range of it. */
export async function download(served: ServedFile, request: Request, response: Response): Promise<void> {
  const expected = identityOf(served.stats());
  const file = await open(served.realPath, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    const stats = await file.stat({ bigint: true });
    if (identityOf(stats) !== expected) throw new Refusal(409, `${served.path} was replaced just now. Try again.`);
    const size = Number(stats.size);
    const tag = `"${stats.ino}-${size}-${stats.mtimeNs}"`;
    response.set({ etag: tag, 'last-modified': new Date(Math.min(Number(stats.mtimeMs), Date.now())).toUTCString() });
    checkPreconditions(response);
    // A date in `If-Range` never matches, because a log may change twice in a second.
    const isPartial = request.method === 'GET' && (request.headers['if-range'] ?? tag) === tag;
    const range = isPartial ? byteRangeOf(request.headers.range ?? '', size) : undefined;
    if (range === 'unsatisfiable') {
      response.set('content-range', `bytes */${size}`);
      throw new Refusal(416, `The range is not within the file's ${size} bytes.`);
    }
    const { start, end } = range ?? { start: 0, end: size - 1 };
    const headers = {
      'accept-ranges': 'bytes',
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
