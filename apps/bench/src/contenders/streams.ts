// One way of reading a file on one thread. It prints the number of items and the total length of one value of each.
import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';

const [way, path, manifest = import.meta.filename] = process.argv.slice(2);
const load = <Library>(name: string) => createRequire(manifest)(name) as Library;
const core = () => load<typeof import('@ripsaw/core')>('@ripsaw/core');
const split2 = () => load<(parse?: (line: string) => unknown) => Duplex>('split2');

let [count, length] = [0, 0];
const onLine = (line: string) => {
  count++;
  length += line.length;
};
const onRecord = (record: { user_agent: string }) => onLine(record.user_agent);
const each =
  <Item>(visit: (item: Item) => void) =>
  (items: Item[]) => {
    for (const item of items) visit(item);
  };
const through = (stage: Duplex) => createReadStream(path).pipe(stage);

interface Udsv {
  inferSchema(text: string): unknown;
  initParser(schema: unknown): {
    stringObjs: unknown;
    chunk(text: string, shape: unknown, visit: typeof onRecord): void;
    end(): void;
  };
}

function udsv(): void {
  const { inferSchema, initParser } = load<Udsv>('udsv');
  let parser: ReturnType<typeof initParser> | undefined;
  createReadStream(path, 'utf8')
    .on('data', (text) => {
      parser ??= initParser(inferSchema(String(text)));
      parser.chunk(String(text), parser.stringObjs, onRecord);
    })
    .on('end', () => parser?.end());
}

const WAYS: Record<string, () => unknown> = {
  splitLines: () => through(core().splitLines()).on('data', onLine),
  'splitLines, batches': () => through(core().splitLines({ batches: true })).on('data', each(onLine)),
  split2: () => through(split2()()).on('data', onLine),
  readline: () =>
    createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY }).on('line', onLine),

  parseCsv: () => through(core().parseCsv()).on('data', onRecord),
  'parseCsv, batches': () => through(core().parseCsv({ batches: true })).on('data', each(onRecord)),
  uDSV: udsv,
  'csv-parse': () =>
    through(load<{ parse(options: object): Duplex }>('csv-parse').parse({ columns: true })).on('data', onRecord),

  parseNdjson: () => through(core().parseNdjson()).on('data', onRecord),
  'parseNdjson, batches': () => through(core().parseNdjson({ batches: true })).on('data', each(onRecord)),
  'split2 and JSON.parse': () => through(split2()(JSON.parse)).on('data', onRecord),
};

WAYS[way]();
process.once('beforeExit', () => console.log(count, length));
