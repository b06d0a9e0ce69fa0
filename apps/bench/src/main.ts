import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { WORKLOADS, type Workload } from './answers.ts';
import { drawChart } from './chart.ts';
import { withCluster } from './cluster.ts';
import { EXPRESSION_WORKLOADS } from './expression-workloads.ts';
import { scoreIncidents } from './incidents.ts';
import { describeMergeShare } from './merge-share.ts';
import { type Race, race } from './race.ts';
import { cliffs } from './races/cliffs.ts';
import { clusterOverhead, describeJobCosts } from './races/cluster.ts';
import { explaining } from './races/explain.ts';
import { withExpressions } from './races/expressions.ts';
import { innerFields } from './races/inner-fields.ts';
import { listsAndUnits } from './races/lists.ts';
import { joinGrowth, patterns } from './races/patterns.ts';
import { againstEngines, againstTools, gzipAgainstEngines } from './races/peers.ts';
import { READING } from './races/reading.ts';
import { growth, manyGroups, resume, server, startUp, workers } from './races/scale.ts';
import { againstClickHouse } from './races/servers.ts';
import { streams } from './races/streams.ts';
import { SERVER_WORKLOADS } from './server-logs.ts';
import { describeRace, type Standing, standingsOf } from './standings.ts';
import { sweep } from './sweep.ts';

type Races = Record<string, () => Race[]>;

const HEADLINE: Races = {
  ...Object.fromEntries(Object.keys(WORKLOADS).map((name) => [name, () => againstEngines(name as Workload)])),
  gzip: gzipAgainstEngines,
};
const SERVERS: Races = Object.fromEntries(
  Object.keys(SERVER_WORKLOADS).map((name) => [name, () => againstClickHouse(name)]),
);
const EXPRESSIONS: Races = Object.fromEntries(
  Object.keys(EXPRESSION_WORKLOADS).map((name) => [name, () => withExpressions(name)]),
);
const USUAL: Races = { ...HEADLINE, ...SERVERS, ...EXPRESSIONS, tools: againstTools, streams, 'start-up': startUp };
/** The others need much more disk and time. */
const ALL: Races = {
  ...USUAL,
  ...Object.fromEntries(Object.entries(READING).map(([name, make]) => [name, () => [make()]])),
  cliffs,
  lists: listsAndUnits,
  inner: innerFields,
  patterns,
  join: joinGrowth,
  workers,
  growth,
  groups: manyGroups,
  server,
  resume,
  explain: explaining,
};
const NAMES = [...Object.keys(ALL), 'sweep', 'merge', 'incidents', 'cluster'];
const SETS: Record<string, string[]> = {
  engines: Object.keys(HEADLINE),
  servers: Object.keys(SERVERS),
  expressions: Object.keys(EXPRESSIONS),
  reading: Object.keys(READING),
  all: NAMES,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    chart: { type: 'string' },
    seed: { type: 'string', default: '1' },
    log: { type: 'string', multiple: true },
  },
});
const names = positionals.length === 0 ? Object.keys(USUAL) : positionals.flatMap((name) => SETS[name] ?? name);
const runs = Number(values.runs);
if (names.some((name) => !NAMES.includes(name)) || !(runs >= 1)) {
  console.error(
    `Usage: pnpm bench [${[...Object.keys(SETS), ...NAMES].join('|')}]... [--runs N] [--chart FILE.svg] [--log FILE]... [--seed N]`,
  );
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${runs}`);
if (process.env.NODE_EXTRA_CA_CERTS)
  console.log('NODE_EXTRA_CA_CERTS is set, which slows the start of every Node process.');
const headline = new Map<string, Standing[]>();

function hold(name: string, races: Race[]): void {
  for (const { title, contenders } of races) {
    const standings = standingsOf(race(contenders, runs));
    if (name in HEADLINE) headline.set(title, standings);
    console.log(`\n${describeRace(title, standings)}`);
  }
}

for (const name of names) {
  if (name === 'merge') console.log(`\n${await describeMergeShare(runs)}`);
  else if (name === 'incidents') for (const line of scoreIncidents(Number(values.seed))) console.log(line);
  else if (name === 'sweep') for await (const line of sweep(values.log ?? [], runs)) console.log(line);
  else if (name !== 'cluster') hold(name, ALL[name]());
  else
    await withCluster((cluster) => {
      hold(name, clusterOverhead(cluster));
      console.log(`\n${describeJobCosts(cluster, runs)}`);
    });
}
if (values.chart) writeFileSync(values.chart, drawChart(headline));
