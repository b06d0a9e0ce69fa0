import type { ServerResponse } from 'node:http';
import { type ErrorCode, RipsawError } from '@ripsaw/core';
import { preconditionStatus } from '@ripsaw/core/base';

/** A request that is answered with an error status. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const STATUSES: Partial<Record<ErrorCode, number>> = { usage: 400, limit: 413, input: 422, rejected: 422 };

/** Undefined for a fault of the program, whose message is not for clients. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof URIError) return new Refusal(400, 'The address is not valid.');
  return error instanceof RipsawError ? new Refusal(STATUSES[error.code] ?? 500, error.message) : undefined;
}

/** Comes after a route's other checks, and before its work. Express sends a 304 without the body. */
export function checkPreconditions(response: ServerResponse): void {
  const status = preconditionStatus(response.req, response);
  if (status) throw new Refusal(status, 'The condition in If-Match or If-Unmodified-Since does not hold.');
}
