import { isIP } from 'node:net';
import { describeError, usageError } from '@ripsaw/core/base';
import type { RedisOptions } from 'ioredis';

type Access = Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;

const USUAL_PORT = 6379;

/** It never repeats the text, any part of which may be a password. */
const malformed = () =>
  usageError(
    'A cluster is named like redis://host:6379 or rediss://user:password@host/0. In a password, write / ? # % as %2F %3F %23 %25.',
  );

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

/** Where a cluster's Redis is. */
export class Address {
  /** Without credentials. */
  readonly name: string;
  readonly #options: Access;

  constructor(text: string) {
    if (!URL.canParse(text)) throw malformed();
    const { protocol, username, password, hostname, port, pathname, search, hash } = new URL(text);
    const isPlain = /^rediss?:$/.test(protocol) && hostname && /^(?:\/\d{0,5})?$/.test(pathname) && !search && !hash;
    if (!isPlain) throw malformed();
    const host = hostname.replace(/^\[(.*)\]$/, '$1');
    const db = Number(pathname.slice(1));
    this.name = `${protocol}//${hostname}:${port || USUAL_PORT}${db ? `/${db}` : ''}`;
    this.#options = {
      host,
      port: Number(port || USUAL_PORT),
      db,
      username: decoded(username) || undefined,
      password: decoded(password) || process.env.RIPSAW_REDIS_PASSWORD || undefined,
      ...(protocol === 'rediss:' && { tls: isIP(host) ? {} : { servername: host } }),
    };
  }

  get options(): Access {
    return this.#options;
  }

  /** A server may quote what it was sent, and the error object itself holds the command. */
  describe(error: unknown): string {
    const cause = describeError(error instanceof AggregateError ? error.errors[0] : error);
    const unquoted = cause
      .replace(/,? with args beginning with:.*/s, '')
      .replace(/ script: \w+, on @user_script.*/s, '');
    const { password } = this.#options;
    // Other messages are fixed texts, in which a mask would show what the password is.
    return (password && cause.startsWith('ERR') ? unquoted.replaceAll(password, '***') : unquoted).replace(
      /[.\s]+$/,
      '',
    );
  }
}
