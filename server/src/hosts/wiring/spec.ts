import { warning } from '../fields';
import { MAP, NUMBER } from './shapes';
import type { Wiring } from './types';

const overwritten = warning('takes the file for empty, and overwrites it at the next install');

/** The installer of skills in the open format belongs to no one agent. */
export const wiring: Wiring = {
  source: 'the npm package skills 1.5.18 (vercel-labs/skills)',
  files: [
    {
      path: 'skills-lock.json',
      syntax: 'json',
      subject: 'The "skills" installer',
      unparsed: overwritten,
      values: [
        { at: ['version'], shape: NUMBER, required: true, outcome: overwritten },
        { at: ['skills'], shape: MAP, required: true, outcome: overwritten },
      ],
    },
  ],
};
