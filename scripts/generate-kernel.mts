import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

export async function generateKernel(): Promise<void> {
  const source = 'server/src/meaning/dots.wat';
  const { buffer } = (await loadWabt()).parseWat(source, readFileSync(source, 'utf8')).toBinary({});
  writeFileSync(
    'server/src/meaning/generated/kernel.js',
    `exports.KERNEL = '${Buffer.from(buffer).toString('base64')}';\n`,
  );
}
