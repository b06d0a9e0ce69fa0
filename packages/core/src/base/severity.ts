/** From the least to the most severe. */
export const LEVELS = ['trace', 'debug', 'info', 'notice', 'warn', 'error', 'fatal'] as const;
export type Level = (typeof LEVELS)[number];

/** A standard level's place among LEVELS, or -1. */
export function severityOf(level: string): number {
  return LEVELS.indexOf(level as Level);
}
