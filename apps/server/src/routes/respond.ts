import { sendStream } from '@ripsaw/core';
import { Reader } from '@ripsaw/core/io';
import type { Request, Response } from 'express';

type Piece = string | Uint8Array;

export const TYPES = {
  json: 'application/json; charset=utf-8',
  ndjson: 'application/x-ndjson; charset=utf-8',
  csv: 'text/csv; charset=utf-8',
  raw: 'text/plain; charset=utf-8',
  pretty: 'text/plain; charset=utf-8',
};

/** A failure before the first piece is thrown with nothing sent, so that its message can be the answer. */
export async function respond(
  request: Request,
  response: Response,
  type: keyof typeof TYPES,
  pieces: AsyncIterable<Piece>,
  fileName?: string,
): Promise<void> {
  const reader = new Reader(pieces);
  try {
    const first = await reader.read();
    if (typeof first === 'string' || first instanceof Uint8Array) reader.putBack(first);
    if (fileName) response.attachment(fileName);
    await sendStream(reader, request, response, { type: TYPES[type] });
  } finally {
    await reader.close();
  }
}
