#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- Each is a bundle of its own, so that what runs most often loads least. */

const [name, second, third] = process.argv.slice(2);

if (name === 'hook' && second === 'stop' && third === undefined) require('./entries/hook');
else if (name === 'check') require('./entries/check');
else require('./entries/commands');
