// Preloaded into the CLI. At the write numbered FAULT_AT it dies mid-write, or with FAULT fails with that code.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require('node:fs');

let left = Number(process.env.FAULT_AT);
for (const name of ['writeFileSync', 'renameSync', 'unlinkSync', 'mkdirSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (process.env.FAULT && name !== 'writeFileSync') return real(...args);
    if (--left !== 0) return real(...args);
    if (name === 'writeFileSync') real(args[0], args[1].slice(0, args[1].length / 2), args[2]);
    if (process.env.FAULT) throw Object.assign(new Error('injected'), { code: process.env.FAULT });
    process.kill(process.pid, 'SIGKILL');
  };
}
