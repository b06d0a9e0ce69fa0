import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type RequestHandler, Router } from 'express';
import { checkPreconditions } from '../refusal.ts';

const HTML = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Ripsaw</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="main.css">
<script defer src="main.js"></script>
</head>
<body><noscript>The explorer needs JavaScript.</noscript></body>
</html>
`;

function sending(type: string, content: string): RequestHandler {
  return (_request, response) => {
    checkPreconditions(response);
    response.type(type).send(content);
  };
}

/** The explorer's own files, which hold nothing of any log. */
export function pageRoutes(): Router {
  const router = Router().get('/', sending('html', HTML));
  for (const name of ['main.js', 'main.css']) {
    // The same folder whether this module runs from src/ or from the bundle.
    const content = readFileSync(join(import.meta.dirname, '../../dist/page', name), 'utf8');
    router.get(`/${name}`, sending(name, content));
  }
  return router;
}
