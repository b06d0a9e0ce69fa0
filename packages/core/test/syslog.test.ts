import { expect, test } from 'vitest';
import { readLog } from './support/scan.ts';

const TEN = '2025-03-04T10:00:00.000Z';
const IP = '192.0.2.1';

function expectRow(name, line, row) {
  const { format, rows } = readLog(line, { fields: Object.keys(row) });
  expect([format.name, rows]).toEqual([name, [row]]);
}

test.each([
  [
    `sshd[4]: Accepted publickey for ann from ${IP} port 4000 ssh2: RSA SHA256:x`,
    { user: 'ann', ip: IP, port: '4000' },
  ],
  [
    `sshd-session[4]: Failed password for invalid user a from 10.9.9.9 port 1 from ${IP} port 4000 ssh2`,
    { user: 'a from 10.9.9.9 port 1', ip: IP },
  ],
  [`sshd[4]: Invalid user  from ${IP} port 4000`, { user: null, ip: IP }],
  [
    'sshd[4]: Connection closed by authenticating user root 2001:db8::1 port 4000 [preauth]',
    { user: 'root', ip: '2001:db8::1' },
  ],
  [`sshd[4]: Received disconnect from ${IP} port 4000:11: bye from 10.9.9.9 port 1 [preauth]`, { ip: IP }],
  [`sshd[4]: Did not receive identification string from ${IP}`, { ip: IP }],
  [
    `sshd[4]: error: maximum authentication attempts exceeded for root from ${IP} port 4 ssh2`,
    { level: 'error', user: 'root' },
  ],
  [
    `sshd[4]: pam_unix(sshd:auth): authentication failure; logname= uid=0 ruser= rhost=${IP}  user=root`,
    { user: 'root', ip: IP },
  ],
  ['CRON[4]: pam_unix(cron:session): session opened for user root(uid=0) by (uid=0)', { user: 'root', ip: null }],
  [
    'sudo:   ann : TTY=pts/0 ; PWD=/ ; USER=root ; COMMAND=/bin/ls -l',
    { user: 'ann', target_user: 'root', command: '/bin/ls -l' },
  ],
  [
    `kernel: [8.1] [UFW BLOCK] IN=eth0 OUT= SRC=${IP} DST=10.0.0.4 PROTO=TCP DPT=23`,
    { action: 'BLOCK', ip: IP, DPT: '23' },
  ],
  [`shop[4]: Failed password for ann from ${IP} port 4000`, { user: null, ip: null, repeats: 1 }],
  [`sshd[4]: message repeated 5 times: [ Failed password for ann from ${IP} port 4 ssh2]`, { repeats: 5, user: 'ann' }],
  ['daemon.err dnsmasq[7]: no route', { host: 'web', app: 'dnsmasq', level: 'error', facility: 'daemon' }],
  ['NetworkManager[7]: <warn>  [1741082400.1] no carrier', { level: 'warn' }],
  ['shop[7]: ERROR: no such column', { level: 'error', message: 'ERROR: no such column' }],
  ['sshd[4]: debug2: channel 0 is open', { level: 'debug' }],
  ['shop[7]: no ERROR so far', { level: null }],
  ['shop[7]: config: loaded', { level: null }],
])('syslog: %s', (rest, row) => {
  expectRow('syslog', `Mar  4 10:00:00 web ${rest}`, row);
});

test("OpenWrt's logread names no host", () => {
  expectRow('syslog', 'Tue Mar  4 10:00:00 2025 kern.info kernel: up', {
    time: TEN,
    host: null,
    app: 'kernel',
    level: 'info',
  });
});

test('a message may follow its length', () => {
  expectRow('syslog', '48 <27>1 2025-03-04T10:00:00Z web shop 7 - - failed', {
    time: TEN,
    level: 'error',
    message: 'failed',
  });
});

test('auditd', () => {
  const line = `type=USER_AUTH msg=audit(1741082400.000:9): pid=4 msg='op=login acct="kim" addr=${IP} res=failed'\u001dUID="root"`;
  expectRow('auditd', line, {
    time: TEN,
    type: 'USER_AUTH',
    user: 'kim',
    ip: IP,
    pid: '4',
    res: 'failed',
    UID: 'root',
  });
  const { lines } = readLog(`----\ntime->Tue Mar  4 10:00:00 2025\n${line}\n`);
  expect(lines).toMatchObject({ matched: 1, header: 2, rejected: 0 });
});

test("Heroku's router", () => {
  const pairs = `at=error code=H12 method=GET path="/a?status=1" host=h fwd="${IP}, 10.0.0.1" service=30000ms status=503 bytes=`;
  const row = {
    time: TEN,
    level: 'error',
    path: '/a',
    ip: IP,
    duration_ms: 30_000,
    status: 503,
    bytes: null,
    code: 'H12',
  };
  expectRow('heroku', `2025-03-04T10:00:00.000000+00:00 heroku[router]: ${pairs}`, row);
  expectRow('heroku', `231 <158>1 2025-03-04T10:00:00+00:00 host heroku router - ${pairs}`, row);
});

test.each([
  ['mac2 Shop Helper[7]: open', { app: 'Shop Helper', pid: '7', message: 'open' }],
  ['mac2 launchd[1] (shop.cart[9]): gone (9): x', { app: 'launchd', context: 'shop.cart[9]', message: 'gone (9): x' }],
  ['phone Shop(UIKit)[7] <Error>: gone', { app: 'Shop(UIKit)', level: 'error', message: 'gone' }],
  ['MSK-gw1 shop[7]:   notice: open', { time: TEN, host: 'MSK-gw1', level: 'notice' }],
  ['10.0.0.1 81: Mar  4 10:00:00.120: %LINK-3-UPDOWN: down', { time: TEN, host: '10.0.0.1', level: 'error' }],
])('a device writes %s', (rest, row) => expectRow('syslog', `Mar  4 10:00:00 ${rest}`, row));

test("macOS's count of repeats has no host", () => {
  expectRow('syslog', '<30>Mar  4 10:00:00 --- last message repeated 2 times ---', { host: null, repeats: 2 });
});
