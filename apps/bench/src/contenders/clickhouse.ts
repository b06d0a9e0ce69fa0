// Each workload in the form that ClickHouse is fastest at: splitting whole lines beats its readers of custom formats.
import { createRequire } from 'node:module';
import type { Workload } from '../answers.ts';
import { EXPRESSION_WORKLOADS, largestOf } from '../expression-workloads.ts';
import { SERVER_WORKLOADS } from '../server-logs.ts';

const [workload, path, manifest] = process.argv.slice(2) as [Workload, string, string];
const file = (format: string) => `file('${path.replace(/['\\]/g, '\\$&')}', ${format})`;
const words = (count: number) => `(SELECT splitByChar(' ', line, ${count}) AS word FROM ${file('LineAsString')})`;
const pathOf = (url: string) => `substringIndex(${url}, '?', 1)`;

const QUERIES: Record<Workload, string> = {
  verbs: `SELECT 'result', substring(word[6], 2) AS key, count() FROM ${words(6)} GROUP BY key`,
  status: `SELECT 'result', word[9] AS key, count(), sum(toUInt64(word[10])) FROM ${words(10)} GROUP BY key`,
  paths: `
    SELECT 'result', ${pathOf('word[7]')} AS key, count() AS count, sum(toUInt64(word[10])) FROM ${words(10)}
    GROUP BY key ORDER BY count DESC LIMIT 10`,
  // One scan. The hour is only a prefix of the stamp, and there are no routes, so it does less than Ripsaw.
  summary: `
    SELECT multiIf(method != '', 'method', status != '', 'status', path != '', 'path', ip != '', 'ip', hour != '', 'hour',
        referrer != '', 'referrer', 'user_agent') AS list,
      concat(method, status, path, ip, hour, referrer, user_agent), count() AS count, sum(bytes)
    FROM (
      WITH splitByChar(' ', line, 10) AS word, splitByChar('"', line) AS part
      SELECT substring(word[6], 2) AS method, word[9] AS status, ${pathOf('word[7]')} AS path, word[1] AS ip,
        substring(word[4], 1, 15) AS hour, part[4] AS referrer, part[6] AS user_agent, toUInt64(word[10]) AS bytes
      FROM ${file('LineAsString')}
    )
    GROUP BY GROUPING SETS (method, status, path, ip, hour, referrer, user_agent)
    ORDER BY count DESC LIMIT 100 BY list`,
  json: `
    SELECT 'result', ${pathOf('url')} AS key, count() AS count, quantileExact(0.9499999)(duration_ms)
    FROM ${file("JSONEachRow, 'url String, status UInt16, duration_ms Float64'")}
    WHERE status >= 500 GROUP BY key ORDER BY count DESC LIMIT 10`,
  csv: `
    SELECT 'result', status, count(), avg(duration_ms)
    FROM ${file("CSVWithNames, 'status UInt16, duration_ms Float64'")} GROUP BY status`,
};

const { key } = SERVER_WORKLOADS[workload] ?? {};
const select = EXPRESSION_WORKLOADS[workload]?.clickhouse.replace('FROM lines', () => `FROM ${file('LineAsString')}`);
const sql = key
  ? `SELECT 'result', ${key} AS key, count() AS count FROM ${file('LineAsString')} GROUP BY key ORDER BY count DESC LIMIT 100`
  : (select && largestOf(select)) || QUERIES[workload];

const { query } = createRequire(manifest)('chdb') as { query(sql: string, format: string): string };
console.log(JSON.stringify(JSON.parse(query(sql, 'JSONCompact')).data));
