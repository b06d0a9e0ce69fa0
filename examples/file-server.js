// An HTTP upload and download: node file-server.js FOLDER [PORT]
//
//   curl -T access.log http://127.0.0.1:8080/
//   curl --compressed http://127.0.0.1:8080/access.log
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { atomicFile, checksum, limitBytes, sendStream } from '@ripsaw/core';

const [folder, port = '8080'] = process.argv.slice(2);

/** Gives the body of the answer once the file is whole. @param {import('node:stream').Readable} request @param {string} path */
async function* receive(request, path) {
  const sum = checksum();
  // Destroying the request would close the connection before the error status is sent.
  await pipeline(request.iterator({ destroyOnReturn: false }), limitBytes('10MB'), sum, atomicFile(path));
  yield `${sum.digest}\n`;
}

const server = createServer((request, response) => {
  const name = /^\/(\w[\w.-]*)$/.exec(request.url ?? '')?.[1];
  if (!name) return void response.writeHead(404).end();
  const path = join(folder, name);
  const sending =
    request.method === 'PUT'
      ? sendStream(receive(request, path), request, response, { status: 201, type: 'text/plain' })
      : sendStream(createReadStream(path), request, response);
  sending.catch((error) => console.error(error.message)).finally(() => request.resume());
});

server.listen(Number(port), '127.0.0.1', () => {
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(`http://127.0.0.1:${address.port}/`);
});
