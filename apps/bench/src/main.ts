import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { WORKLOADS, type Workload } from './answers.ts';
import { type Race, race } from './race.ts';
import { cliffs } from './races/cliffs.ts';
import { againstEngines, againstTools, gzipAgainstEngines } from './races/peers.ts';
import { growth, manyGroups, startUp, workers } from './races/scale.ts';
import { streams } from './races/streams.ts';
import { describeRace, standingsOf } from './standings.ts';

const USUAL: Record<string, () => Race[]> = {
  ...Object.fromEntries(Object.keys(WORKLOADS).map((name) => [name, () => againstEngines(name as Workload)])),
  gzip: gzipAgainstEngines,
  tools: againstTools,
  streams,
  'start-up': startUp,
};
/** These need much more disk and time. */
const ALL: typeof USUAL = { ...USUAL, cliffs, workers, growth, groups: manyGroups };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' } },
});
const names =
  positionals.length === 0
    ? Object.keys(USUAL)
    : positionals.flatMap((name) => (name === 'all' ? Object.keys(ALL) : name));
const runs = Number(values.runs);
if (names.some((name) => !Object.hasOwn(ALL, name)) || !(runs >= 1)) {
  console.error(`Usage: pnpm bench [all|${Object.keys(ALL).join('|')}]... [--runs N]`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${runs}`);
for (const name of names) {
  for (const { title, contenders } of ALL[name]())
    console.log(`\n${describeRace(title, standingsOf(race(contenders, runs)))}`);
}
