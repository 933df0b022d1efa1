// Preloaded into the CLI. It dies as soon as a rename has put the text in KILL_ON into the file in KILL_IN.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require('node:fs');

const { KILL_IN: file, KILL_ON: text } = process.env;
const rename = fs.renameSync;
fs.renameSync = (...args) => {
  rename(...args);
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8').includes(text))
    process.kill(process.pid, 'SIGKILL');
};
