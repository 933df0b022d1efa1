#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- Each is a bundle of its own, so that what runs most often loads least. */
import type * as CodeCache from './code-cache';

const words = process.argv.slice(2);

if (words.join(' ') === 'hook stop') require('./entries/hook');
else {
  const { runBundle } = require('./code-cache') as typeof CodeCache;
  runBundle(`${__dirname}/${words[0] === 'check' ? 'check' : 'commands'}.js`, words);
}
