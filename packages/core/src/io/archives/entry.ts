import type { Location } from '../byte-source.ts';
import type { Chunks } from '../chunks.ts';

/** What a reader of tar or zip gives for each name. Folders and devices have none. */
export type Entry = { name: string } & (
  | {
      kind: 'file';
      /** In milliseconds since 1970. */
      modified: number | undefined;
      /** Can be read until the next entry is asked for. Each chunk may be overwritten by the next. */
      bytes: Chunks;
      /** Its offset counts from the archive's start. */
      location?: Location;
    }
  /** `target` is a name in the archive if the link is hard, and else a path from the link's folder. */
  | { kind: 'link'; target: string; isHard: boolean }
  | { kind: 'unreadable'; error: unknown }
);
