import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const SECRET = 'T000-secret';

/** A webhook that gives these answers in turn, and then 200. An answer is a status with headers and a body, or `hang`. */
export async function webhook(...answers) {
  const posts = [];
  const server = createServer(async (request, response) => {
    posts.push({ at: performance.now(), headers: request.headers, ...(await json(request)) });
    const answer = answers.shift() ?? [200];
    if (answer === 'hang') return;
    const [status, headers, body] = answer;
    response.writeHead(status, headers);
    if (typeof body === 'function') body(response, request);
    else response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { posts, close, url: `http://127.0.0.1:${server.address().port}/${SECRET}` };
}
