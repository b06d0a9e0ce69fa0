// Each workload in the form that DuckDB is fastest at.
import { createRequire } from 'node:module';
import type { Workload } from '../answers.ts';
import { EXPRESSION_WORKLOADS, largestOf } from '../expression-workloads.ts';

interface DuckDb {
  DuckDBInstance: {
    create(
      path: string,
    ): Promise<{ connect(): Promise<{ runAndReadAll(sql: string): Promise<{ getRowsJson(): unknown[] }> }> }>;
  };
}

const [workload, path, manifest] = process.argv.slice(2) as [Workload, string, string];
const file = `'${path.replaceAll("'", "''")}'`;
const words = (columns: string) =>
  `read_csv(${file}, delim=' ', quote='"', escape='\\', header=false, auto_detect=false,
    columns={ip: 'VARCHAR', ident: 'VARCHAR', usr: 'VARCHAR', time: 'VARCHAR', zone: 'VARCHAR', request: 'VARCHAR', ${columns}})`;
const combined = words("status: 'SMALLINT', bytes: 'BIGINT', referrer: 'VARCHAR', user_agent: 'VARCHAR'");
const PATH = "split_part(split_part(request, ' ', 2), '?', 1)";
const LISTS = ['method', 'status', 'path', 'ip', 'hour', 'referrer', 'user_agent'];

const QUERIES: Record<Workload, string> = {
  verbs: `SELECT 'result', split_part(request, ' ', 1), count(*) FROM ${words("status: 'SMALLINT'")} GROUP BY 2`,
  status: `SELECT 'result', status, count(*), sum(bytes) FROM ${combined} GROUP BY 2`,
  paths: `SELECT 'result', ${PATH}, count(*), sum(bytes) FROM ${combined} GROUP BY 2 ORDER BY 3 DESC LIMIT 10`,
  // One scan. The hour is only a prefix of the stamp, and there are no routes, so it does less than Ripsaw.
  summary: `
    WITH hits AS (
      SELECT *, left(time, 15) AS hour, split_part(request, ' ', 1) AS method, ${PATH} AS path FROM ${combined}
    )
    SELECT CASE ${LISTS.map((list) => `WHEN GROUPING(${list}) = 0 THEN '${list}'`).join(' ')} END AS list,
      coalesce(${LISTS.map((list) => `${list}::VARCHAR`)}), count(*), sum(bytes)
    FROM hits
    GROUP BY GROUPING SETS (${LISTS})
    QUALIFY row_number() OVER (PARTITION BY GROUPING(${LISTS}) ORDER BY count(*) DESC) <= 100`,
  json: `
    SELECT 'result', split_part(url, '?', 1), count(*), quantile_disc(duration_ms, 0.95)
    FROM read_ndjson(${file}, columns={url: 'VARCHAR', status: 'SMALLINT', duration_ms: 'DOUBLE'})
    WHERE status >= 500 GROUP BY 2 ORDER BY 3 DESC LIMIT 10`,
  csv: `
    SELECT 'result', status, count(*), avg(duration_ms)
    FROM read_csv(${file}, header=true, auto_detect=false, columns={time: 'VARCHAR', ip: 'VARCHAR', method: 'VARCHAR',
      url: 'VARCHAR', status: 'SMALLINT', bytes: 'BIGINT', duration_ms: 'DOUBLE', user_agent: 'VARCHAR'})
    GROUP BY 2`,
};

const lines = `read_csv(${file}, delim='\x01', quote='', escape='', header=false, auto_detect=false, columns={line: 'VARCHAR'})`;
const select = EXPRESSION_WORKLOADS[workload]?.duckdb;
const sql = select
  ? `WITH hits AS (FROM ${combined}), lines AS (FROM ${lines}) ${largestOf(select)}`
  : QUERIES[workload];

const { DuckDBInstance } = createRequire(manifest)('@duckdb/node-api') as DuckDb;
const connection = await (await DuckDBInstance.create(':memory:')).connect();
console.log(JSON.stringify((await connection.runAndReadAll(sql)).getRowsJson()));
