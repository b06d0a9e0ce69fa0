export const EXIT = { done: 0, failed: 1, usage: 2, alerted: 3, interrupted: 130 } as const;

let held: Promise<unknown> = Promise.resolve();

/** A run that is stopped by a signal is ended by force after a while, but not before this has settled. */
export function holdExit<Result>(until: Promise<Result>): Promise<Result> {
  held = until.catch(() => {});
  return until;
}

export function forceExit(code: number, grace: number): void {
  held.then(() => setTimeout(() => process.exit(code), grace).unref());
}
