// A result's times are printed in its zone, so their clock readings tell what is a round time there.
import { MAX_TIME } from '@ripsaw/core/base';

const OFFSET = /(?:Z|[+-]\d\d:\d\d)$/;

/** A bucket may start before the earliest date. */
export const instantOf = (time: string) => Date.parse(time) || (time.startsWith('-') ? -MAX_TIME : 0);

/** The clock reading of a printed time, taken as UTC. */
export const wallTimeOf = (time: string) => instantOf(time.replace(OFFSET, 'Z'));
