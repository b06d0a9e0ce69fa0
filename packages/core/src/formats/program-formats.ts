import { klog } from './builtin/klog.ts';
import { lambda } from './builtin/lambda.ts';
import { logcat } from './builtin/logcat.ts';
import { mysqlSlow } from './builtin/mysql-slow.ts';
import { php } from './builtin/php.ts';
import { postgresql } from './builtin/postgresql.ts';
import { postgresqlCsv } from './builtin/postgresql-csv.ts';
import { rails } from './builtin/rails.ts';
import { redis } from './builtin/redis.ts';
import { uwsgi } from './builtin/uwsgi.ts';
import type { FormatKind } from './format.ts';

/** The logs of databases, runtimes and other programs. The more specific come first. */
export const PROGRAM_FORMATS: readonly FormatKind[] = [
  klog,
  uwsgi,
  postgresqlCsv,
  postgresql,
  mysqlSlow,
  redis,
  logcat,
  php,
  rails,
  lambda,
];
