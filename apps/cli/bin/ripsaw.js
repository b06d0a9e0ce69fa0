#!/usr/bin/env node
require('../dist/bundle/main.cjs').main(process.argv.slice(2));
