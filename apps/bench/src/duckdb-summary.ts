// The summary of a combined log as DuckDB is fastest at it: one scan, with grouping sets.
import { createRequire } from 'node:module';

interface DuckDb {
  DuckDBInstance: {
    create(path: string): Promise<{
      connect(): Promise<{ runAndReadAll(sql: string): Promise<{ getRowObjectsJson(): unknown[] }> }>;
    }>;
  };
}

const [manifest, path] = process.argv.slice(2);
const { DuckDBInstance } = createRequire(manifest)('@duckdb/node-api') as DuckDb;
const connection = await (await DuckDBInstance.create(':memory:')).connect();

const result = await connection.runAndReadAll(`
  WITH hits AS (
    SELECT ip, status, bytes, referrer, user_agent, left(time, 15) AS hour,
      split_part(request, ' ', 1) AS method, split_part(split_part(request, ' ', 2), '?', 1) AS path
    FROM read_csv('${path.replaceAll("'", "''")}', delim=' ', quote='"', escape='\\', header=false, auto_detect=false,
      columns={ip: 'VARCHAR', ident: 'VARCHAR', usr: 'VARCHAR', time: 'VARCHAR', zone: 'VARCHAR', request: 'VARCHAR',
        status: 'SMALLINT', bytes: 'BIGINT', referrer: 'VARCHAR', user_agent: 'VARCHAR'})
  )
  SELECT GROUPING(method, status, path, ip, hour, referrer, user_agent) AS list,
    method, status, path, ip, hour, referrer, user_agent, count(*) AS count, sum(bytes) AS bytes
  FROM hits
  GROUP BY GROUPING SETS (method, status, path, ip, hour, referrer, user_agent)
  QUALIFY row_number() OVER (PARTITION BY list ORDER BY count(*) DESC) <= 100`);

console.log(JSON.stringify(result.getRowObjectsJson()));
