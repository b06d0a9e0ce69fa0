import { type ErrorCode, RipsawError } from '@ripsaw/core';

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
