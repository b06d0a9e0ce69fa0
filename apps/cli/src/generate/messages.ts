// What the shop's servers say, beside their requests.
import { type Random, weighted } from './random.ts';
import type { Hit } from './traffic.ts';

/** Who says it, how severe it is, and its text. */
export type Statement = [source: string, level: string, print: (hit: Hit, random: Random) => string];

const USERS = 'root admin deploy ann bob carol dave erin frank grace heidi ivan judy backup git postgres test'.split(
  ' ',
);
const port = (random: Random) => 1024 + random.below(64_000);

export const SYSTEM = weighted<Statement>(
  [['sshd', '', ({ ip }, r) => `Accepted publickey for ${r.pick(USERS)} from ${ip} port ${port(r)} ssh2`], 10],
  [
    ['sshd', '', ({ ip }, r) => `Failed password for invalid user ${r.pick(USERS)} from ${ip} port ${port(r)} ssh2`],
    14,
  ],
  [['sshd', '', ({ ip }, r) => `Connection closed by ${ip} port ${port(r)} [preauth]`], 12],
  [
    [
      'CRON',
      '',
      (_, r) => `pam_unix(cron:session): session opened for user ${r.pick(USERS)} by (uid=${r.below(2000)})`,
    ],
    8,
  ],
  [['systemd', '', (_, r) => `Started Session ${r.below(90_000)} of User ${r.pick(USERS)}.`], 8],
  [['systemd', '', (_, r) => `run-docker-${r.hex(8)}.mount: Deactivated successfully.`], 5],
  [
    [
      'kernel',
      '',
      ({ ip }, r) =>
        `[UFW BLOCK] IN=eth0 OUT= SRC=${ip} DST=10.0.0.${r.below(9)} LEN=${40 + r.below(1400)} TTL=${r.below(255)} PROTO=TCP SPT=${port(r)} DPT=${r.below(9000)} SYN`,
    ],
    9,
  ],
  [
    [
      'postfix/smtp',
      '',
      ({ milliseconds }, r) =>
        `${r.hex(5).toUpperCase()}: to=<${r.pick(USERS)}@shop.example>, relay=mx${r.below(4)}.example[192.0.2.${r.below(255)}]:25, delay=${milliseconds}, status=sent (250 OK)`,
    ],
    7,
  ],
  [['dhclient', '', (_, r) => `DHCPACK of 10.0.${r.below(4)}.${r.below(255)} from 10.0.0.1`], 3],
  [
    [
      'shop',
      '',
      ({ method, path, status, milliseconds }) => `${method} ${path} answered ${status} in ${milliseconds} ms`,
    ],
    20,
  ],
  [
    [
      'sudo',
      '',
      (_, r) =>
        `${r.pick(USERS)} : TTY=pts/${r.below(9)} ; PWD=/srv/shop ; USER=root ; COMMAND=/usr/bin/systemctl reload nginx`,
    ],
    2,
  ],
);

export const APPLICATION = weighted<Statement>(
  [
    [
      'web.RequestLog',
      'INFO',
      ({ method, path, status, milliseconds, ip }) =>
        `Completed ${method} ${path} with status ${status} in ${milliseconds} ms for ${ip}`,
    ],
    300,
  ],
  [
    [
      'store.BlockReceiver',
      'INFO',
      ({ ip, bytes }, r) => `Received block blk_${r.below(1e9)}${r.below(1e9)} of size ${bytes} from /${ip}:${port(r)}`,
    ],
    200,
  ],
  [
    [
      'cart.Checkout',
      'INFO',
      (_, r) => `Order ${r.below(1e6)} of customer ${r.pick(USERS)} was queued at position ${r.below(97)}`,
    ],
    150,
  ],
  [
    ['cache.Sessions', 'DEBUG', ({ milliseconds }, r) => `Lookup for key session:${r.hex(8)} took ${milliseconds} ms`],
    200,
  ],
  [
    [
      'db.Pool',
      'DEBUG',
      (_, r) => `Pool stats (total=${r.below(50)}, active=${r.below(30)}, idle=${r.below(20)}, waiting=0)`,
    ],
    80,
  ],
  [
    [
      'db.Queries',
      'WARN',
      ({ milliseconds }, r) => `Slow query on table "orders_${r.below(16)}" ran for ${milliseconds} ms`,
    ],
    50,
  ],
  [['pay.Gateway', 'ERROR', (_, r) => `Payment ${r.hex(4)}-${r.hex(2)}-${r.hex(6)} was declined by the issuer`], 18],
  [
    [
      'web.Errors',
      'ERROR',
      ({ path }, r) => `Request for ${path} failed\njava.io.IOException: Connection reset by peer${frames(r)}`,
    ],
    2,
  ],
);

function frames(random: Random): string {
  const frame = (_: unknown, depth: number) =>
    `\n\tat shop.web.Layer${depth}.handle(Layer${depth}.java:${40 + depth * 7})`;
  return Array.from({ length: 4 + random.below(16) }, frame).join('');
}

export const WEB_SERVER = weighted<Statement>(
  [['core', 'info', ({ path }) => `AH00128: File does not exist: /var/www/html${path}`], 30],
  [['authz_core', 'error', ({ path }) => `AH01630: client denied by server configuration: /var/www/html${path}`], 20],
  [['proxy_http', 'error', (_, r) => `AH01114: HTTP: failed to make connection to backend: 10.0.0.${r.below(9)}`], 10],
  [
    [
      'php',
      'warn',
      (_, r) =>
        `PHP Warning:  Undefined array key "item_${r.below(900)}" in /var/www/html/cart.php on line ${r.below(400)}`,
    ],
    25,
  ],
  [['ssl', 'debug', (_, r) => `AH02001: Connection closed to child ${r.below(256)} with standard shutdown`], 10],
  [['php', 'notice', (_, r) => `cart ${r.below(1e6)} of ${r.pick(USERS)} was empty at checkout`], 5],
);
