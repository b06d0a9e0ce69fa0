// What Node's standard output does not tell: that a write was cut short, and that its reader has gone.
import { constants, openSync, writeSync } from 'node:fs';
import type { SocketConstructorOpts } from 'node:net';
import { Stop } from '@ripsaw/core/base';
import { statsOf } from '@ripsaw/core/io';

interface TcpBinding {
  TCP: new (type: number) => { open(descriptor: number): number };
  constants: { SOCKET: number };
}

const STDOUT = 1;
/** In milliseconds. A run that ends sooner pays nothing for the watch. */
const POLL_INTERVAL = 250;

/** For a file, Node writes once and ignores the count. Only writing the rest brings out the error. */
export function completeShortWrites(): void {
  const stats = statsOf(STDOUT);
  if (process.stdout.isTTY || !stats || stats.isFIFO() || stats.isSocket()) return;
  process.stdout._write = (bytes: Buffer, _encoding, done) => {
    try {
      for (let written = 0; written < bytes.length; ) written += writeSync(STDOUT, bytes, written);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/**
 * Linux tells whoever polls the writing end of a pipe that its last reader has gone. Node has no `poll`, and waits to
 * read a descriptor that is only writable in just one case: in a TCP handle. The read then fails, and takes nothing.
 */
async function watchPipe(onGone: () => void): Promise<void> {
  const { Socket } = await import('node:net');
  try {
    const tcp = (process as unknown as { binding(name: string): TcpBinding }).binding('tcp_wrap');
    const handle = new tcp.TCP(tcp.constants.SOCKET);
    if (handle.open(openSync(`/proc/self/fd/${STDOUT}`, constants.O_WRONLY | constants.O_NONBLOCK)) !== 0) return;
    new Socket({ handle, writable: false } as SocketConstructorOpts)
      .on('error', ({ code }: NodeJS.ErrnoException) => code === 'EBADF' && onGone())
      .resume()
      .unref();
  } catch (error) {
    // A named pipe without a reader cannot be opened. After any other failure, the next write will tell.
    if ((error as NodeJS.ErrnoException).code === 'ENXIO') onGone();
  }
}

/** Writing no bytes sends nothing, but fails as any write would. */
function watchSocket(onGone: () => void): void {
  const timer = setInterval(() => {
    try {
      writeSync(STDOUT, Buffer.alloc(0));
    } catch (error) {
      if (!['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '')) return;
      clearInterval(timer);
      onGone();
    }
  }, POLL_INTERVAL).unref();
}

/** Aborts with `signal`, and when nobody reads standard output any more. Its reason is then that of a failed write. */
export function untilReaderLeaves(signal: AbortSignal): AbortSignal {
  const stop = new Stop(signal);
  const onGone = () => stop.abort(Object.assign(new Error('The reader has gone'), { code: 'EPIPE' }));
  const stats = statsOf(STDOUT);
  if (stats?.isSocket()) watchSocket(onGone);
  else if (stats?.isFIFO() && process.platform === 'linux') setTimeout(watchPipe, POLL_INTERVAL, onGone).unref();
  return stop.signal;
}
