import { klog } from './builtin/klog.ts';
import { uwsgi } from './builtin/uwsgi.ts';
import type { FormatKind } from './format.ts';

/** The logs of databases, runtimes and other programs. The more specific come first. */
export const PROGRAM_FORMATS: readonly FormatKind[] = [klog, uwsgi];
