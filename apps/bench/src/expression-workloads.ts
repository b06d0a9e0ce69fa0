// Questions that need expressions, as Ripsaw, DuckDB and ClickHouse ask them. Each row is a key, a count and a figure.

interface ExpressionWorkload {
  log: 'combined' | 'searches' | 'text';
  flags: string[];
  /** Over the table `hits`, or for text `lines`. */
  duckdb: string;
  /** Over `line`, the text of a line. */
  clickhouse: string;
}

const TOOK = String.raw`with status (?<code>\d+) in (?<ms>[\d.]+) ms`;
const SQL_TOOK = TOOK.replace(/\?<\w+>/g, '');
// The generated paths have no other kinds of identifier, so the peers do less than `route` does.
const ID = '/([0-9]+|[0-9a-f]{12}|[0-9a-f-]{36})(/|$)';

export const EXPRESSION_WORKLOADS: Record<string, ExpressionWorkload> = {
  'error-share': {
    log: 'combined',
    flags: ['--by', 'route', '--agg', 'count,share(status = 5xx)', '--top', '10'],
    duckdb: String.raw`
      SELECT regexp_replace(path, '${ID}', '/:id\2') AS key, sum(count) AS count, sum(errors) / sum(count)
      FROM (SELECT split_part(split_part(request, ' ', 2), '?', 1) AS path, count(*) AS count, count_if(status >= 500) AS errors FROM hits GROUP BY 1)
      GROUP BY 1`,
    clickhouse: String.raw`
      SELECT replaceRegexpOne(path, '${ID}', '/:id\\2') AS key, sum(hits) AS count, sum(errors) / sum(hits)
      FROM (
        WITH splitByChar(' ', line, 9) AS word
        SELECT substringIndex(word[7], '?', 1) AS path, count() AS hits, countIf(startsWith(word[9], '5')) AS errors FROM lines GROUP BY path
      )
      GROUP BY key`,
  },
  parameter: {
    log: 'searches',
    flags: ['--by', 'query.q', '--top', '10'],
    duckdb: `
      SELECT coalesce(url_decode(replace(q, '+', ' ')), '-') AS key, sum(count) AS count
      FROM (SELECT nullif(split_part(split_part(request, '?q=', 2), '&', 1), '') AS q, count(*) AS count FROM hits GROUP BY 1)
      GROUP BY 1`,
    clickhouse: `
      SELECT if(q = '', '-', decodeURLFormComponent(q)) AS key, sum(hits) AS count
      FROM (SELECT extractURLParameter(splitByChar(' ', line, 7)[7], 'q') AS q, count() AS hits FROM lines GROUP BY q)
      GROUP BY key`,
  },
  extract: {
    log: 'text',
    flags: ['--extract', TOOK, '--where', 'code is not null', '--by', 'code', '--agg', 'count,avg(ms)'],
    duckdb: `
      SELECT found.code AS key, count(*) AS count, avg(found.ms::DOUBLE)
      FROM (SELECT regexp_extract(line, '${SQL_TOOK}', ['code', 'ms']) AS found FROM lines WHERE contains(line, 'with status '))
      WHERE found.code != '' GROUP BY 1`,
    clickhouse: `
      WITH extractGroups(line, '${SQL_TOOK.replaceAll('\\', '\\\\')}') AS found
      SELECT found[1] AS key, count() AS count, avg(toFloat64(found[2]))
      FROM lines WHERE position(line, 'with status ') > 0 AND notEmpty(found) GROUP BY key`,
  },
};

/** The largest groups, in the shape that the checks take. */
export const largestOf = (select: string) => `SELECT 'result', * FROM (${select}) ORDER BY count DESC LIMIT 100`;
