// All that passes through Redis. It is JSON or partials, and is checked where it is read.

import { RipsawError } from '@ripsaw/core';
import type { PlainTally } from '@ripsaw/core/base';
import type { FormatSpec } from '@ripsaw/core/formats';
import { isPlan, type Plan } from '@ripsaw/core/plan';
import * as v from 'valibot';

/**
 * Raise it with any change to a message, the plan's version, a format spec or what a scan counts. So that versions can tell each
 * other apart, `protocol` in an announcement, presences, refusals and their keys must stay as they are.
 */
export const PROTOCOL = 5;

export const KEY_PREFIX = 'ripsaw';

/** In milliseconds: how often each side shows that it is alive. */
export const HEARTBEAT = 1000;
/** How often a job may fail, and how often it may lose its worker. */
export const MAX_ATTEMPTS = 3;

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Data that core interprets, and never evaluates. */
const opaque = <Data>() => v.custom<Data>((data) => typeof data === 'object' && data !== null);

/** A device and an inode mean nothing on another machine, so a file is known by its size, its age and some of its bytes. */
const SharedFile = v.object({
  /** As results show it. */
  path: v.string(),
  /** A link may lead elsewhere on a worker, so it takes whichever of these is under its root. */
  realPath: v.string(),
  absolutePath: v.string(),
  size: Count,
  modified: v.number(),
  digest: v.string(),
});
export type SharedFile = v.InferOutput<typeof SharedFile>;

/** A member of an archive: its name in results, and where it is in the file. */
const Member = v.object({
  path: v.string(),
  part: v.optional(
    v.object({ offset: Count, zip: v.optional(v.object({ method: Count, checksum: Count, size: Count })) }),
  ),
  place: v.optional(v.array(Count)),
});

/** Whole records of a file or a member. If that is `encoded`, all of them: it is decoded up to `end`, and scanned from `start`. */
const Range = v.object({
  kind: v.picklist(['plain', 'encoded']),
  file: SharedFile,
  member: v.optional(Member),
  format: opaque<FormatSpec>(),
  encoding: v.optional(v.string()),
  start: Count,
  end: Count,
  /** For the field `line`. */
  linesAbove: v.optional(Count),
});
export type Range = v.InferOutput<typeof Range>;

/** `failedOn` has the ids of the workers whose attempts failed. */
export const Job = v.object({ ranges: v.array(Range), failedOn: v.optional(v.array(v.string())) });
export type Job = v.InferOutput<typeof Job>;

export const Versioned = v.object({ protocol: Count });

/** A run, as workers find it. One that can read none of its `samples` stays out of it. */
export const Announcement = v.object({
  ...Versioned.entries,
  plan: v.custom<Plan>(isPlan),
  samples: v.array(SharedFile),
});
export type Announcement = v.InferOutput<typeof Announcement>;

/** `seenAt` is in seconds on Redis's clock, so that no other clocks need agree. */
export const Presence = v.object({ name: v.string(), threads: Count, seenAt: Count });
export type Presence = v.InferOutput<typeof Presence>;

export const JobProgress = v.object({ bytes: Count, lines: Count });
export type JobProgress = v.InferOutput<typeof JobProgress>;

/** One for each range of a job. They travel as the text of its first partial. */
export const Reports = v.array(v.object({ tally: opaque<PlainTally>(), bytes: Count, error: v.optional(v.string()) }));
export type Reports = v.InferOutput<typeof Reports>;

/** What a job completes with: which delivery's chunks count, or why the query is wrong, which no retry would mend. */
export const Outcome = v.union([
  v.object({ delivery: v.string(), chunks: Count }),
  v.object({ usageError: v.string() }),
]);
export type Outcome = v.InferOutput<typeof Outcome>;

export function checked<Schema extends v.GenericSchema>(schema: Schema, data: unknown): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, data);
  if (success) return output;
  throw malformed(v.getDotPath(issues[0]) ?? 'content');
}

export function parsed<Schema extends v.GenericSchema>(schema: Schema, text: string): v.InferOutput<Schema> {
  return checked(schema, checked(v.pipe(v.string(), v.parseJson()), text));
}

export function malformed(part: string): RipsawError {
  return new RipsawError('cluster', `Redis holds a message without valid ${part}`);
}
