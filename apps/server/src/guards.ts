// Who may ask. Logs are private, and any page in the user's browser can send requests to this machine.
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { RequestHandler } from 'express';
import { parametersOf } from './parameters.ts';
import { Refusal } from './refusal.ts';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const protectiveHeaders: RequestHandler = (_request, response, next) => {
  response.set({
    'content-security-policy': POLICY,
    'x-content-type-options': 'nosniff',
    // The address holds the token.
    'referrer-policy': 'no-referrer',
    'cross-origin-resource-policy': 'same-origin',
    'cache-control': 'no-store',
  });
  next();
};

export const isLoopback = (host: string) => /^(?:localhost|127(?:\.\d+){3}|::1)$/.test(host);

/** Somebody else's name can be pointed at this machine, which makes their pages its origin. An address cannot. */
export function checkHostAndOrigin(boundTo: string): RequestHandler {
  return ({ headers: { host = '', origin } }, _response, next) => {
    const name = host
      .toLowerCase()
      .replace(/:\d+$/, '')
      .replace(/^\[(.*)\]$/, '$1');
    const isOurs = isLoopback(name) || name === boundTo.toLowerCase() || (!isLoopback(boundTo) && isIP(name) !== 0);
    if (!isOurs)
      throw new Refusal(403, 'This server does not answer to that host name. Use the address that it printed.');
    if (origin !== undefined && origin !== `http://${host}`)
      throw new Refusal(403, 'Requests from other sites are refused.');
    next();
  };
}

const digestOf = (text: string) => createHash('sha256').update(text).digest();

export function checkToken(token: string): RequestHandler {
  return (request, response, next) => {
    const given = /^Bearer (.*)$/i.exec(request.headers.authorization ?? '')?.[1] ?? parametersOf(request).get('token');
    if (timingSafeEqual(digestOf(given ?? ''), digestOf(token))) return next();
    response.set('www-authenticate', 'Bearer');
    throw new Refusal(401, 'The token is missing or wrong. It is in the address that ripsaw serve printed.');
  };
}
