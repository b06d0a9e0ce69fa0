/**
 * - `usage`: the query or an option is wrong
 * - `input`: an input cannot be read
 * - `limit`: a stream is longer than it may be
 * - `decrypt`: encrypted bytes are not genuine, or the key is wrong
 * - `rejected`: a record was rejected where none may be
 * - `storage`: memory or disk ran out, or a file cannot be written
 * - `worker`: workers keep failing
 * - `cluster`: Redis cannot be used, or no worker takes the run
 */
export type ErrorCode = 'usage' | 'input' | 'limit' | 'decrypt' | 'rejected' | 'storage' | 'worker' | 'cluster';

/** A failure whose message is meant for the user as it is. */
export class RipsawError extends Error {
  override name = 'RipsawError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function usageError(message: string): RipsawError {
  return new RipsawError('usage', message);
}

/** The cause alone: `no such file or directory` from `ENOENT: no such file or directory, open 'x'`. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message;
}

export function writeError(name: string, cause: unknown): RipsawError {
  return new RipsawError('storage', `Cannot write ${name}: ${describeError(cause)}`, { cause });
}
