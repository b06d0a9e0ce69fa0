import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { race } from './race.ts';
import { RACES } from './races.ts';
import { describeRace } from './standings.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' } },
});
const names = positionals.length > 0 ? positionals : ['summary'];
const runs = Number(values.runs);
if (names.some((name) => !Object.hasOwn(RACES, name)) || !(runs >= 1)) {
  console.error(`Usage: pnpm bench [${Object.keys(RACES).join('|')}]... [--runs N]`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${runs}`);
for (const name of names) console.log(`\n${describeRace(name, race(RACES[name](), runs))}`);
