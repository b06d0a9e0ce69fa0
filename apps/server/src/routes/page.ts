import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Router } from 'express';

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

/** The explorer's own files, which hold nothing of any log. */
export function pageRoutes(): Router {
  const router = Router().get('/', (_request, response) => response.type('html').send(HTML));
  for (const name of ['main.js', 'main.css']) {
    // The same folder whether this module runs from src/ or from the bundle.
    const content = readFileSync(join(import.meta.dirname, '../../dist/page', name), 'utf8');
    router.get(`/${name}`, (_request, response) => response.type(name).send(content));
  }
  return router;
}
