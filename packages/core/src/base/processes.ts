// Whether the process that made a file still runs.
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

/** What tells a process from a later one with its id: its start on Linux, and 0 elsewhere. Undefined if it is dead. */
export function startOf(pid: number): string | undefined {
  try {
    const [state, ...rest] = readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return state === 'Z' ? undefined : rest[18];
  } catch {
    try {
      process.kill(pid, 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH') return undefined;
    }
    return '0';
  }
}

/** Of a process on this machine. One whose start cannot be read counts as running. */
export function isRunning(pid: number, start: string): boolean {
  return [start, '0'].includes(startOf(pid) ?? '');
}

function orNone(look: () => string | string[]): string[] {
  try {
    return [look()].flat();
  } catch {
    return [];
  }
}

/** Where process ids mean what they do here. Machines and containers may share both a folder and a host name. */
export function pidScope(): string {
  const boot = orNone(() => readFileSync('/proc/sys/kernel/random/boot_id', 'latin1'));
  return [hostname(), ...boot, ...orNone(() => readlinkSync('/proc/self/ns/pid'))].join();
}

/** The paths that are open in the processes that this one may look into. None except on Linux. */
export function openPaths(): string[] {
  return orNone(() => readdirSync('/proc'))
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => orNone(() => readdirSync(`/proc/${pid}/fd`).map((name) => `/proc/${pid}/fd/${name}`)))
    .flatMap((link) => orNone(() => readlinkSync(link)));
}
