#!/usr/bin/env node
require('./code-cache.js').loadCommand().main(process.argv.slice(2));
