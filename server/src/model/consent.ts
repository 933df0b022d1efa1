import { DiskFiles } from '../workspace/disk-files';
import { parseStored } from '../workspace/parse-stored';
import { serializeStored } from '../workspace/stored';
import { MOST_DOCUMENT_BYTES } from '../workspace/texts';
import { userFolder } from '../workspace/user-folders';

// A yes to a model that we found. It is kept with the user, where no repository can put it.

const SENT = {
  descriptions: 'the names and descriptions of your skills, and the requests in their trigger tests',
  feedback: 'your feedback, and the text of the skills and rules that it is about',
  transcripts: 'what you typed in past sessions that may be a correction, and the sentences before it',
};
const FILE = 'models.json';

export type Purpose = keyof typeof SENT;

export const questionFor = (label: string, purpose: Purpose): string =>
  `Use ${label} as the model? It is sent ${SENT[purpose]}, with its tools off, and this counts towards your usage. If you agree, you will not be asked again.`;

const files = (): DiskFiles => new DiskFiles(userFolder('state'));

function agreements(): unknown[] {
  try {
    const { agreed } = parseStored(files().readText(FILE, MOST_DOCUMENT_BYTES).text);
    return Array.isArray(agreed) ? agreed : [];
  } catch {
    return [];
  }
}

export const hasAgreed = (model: string, purpose: Purpose): boolean =>
  agreements().includes(`${purpose} ${model}`);

export function recordAgreement(model: string, purpose: Purpose): void {
  if (!hasAgreed(model, purpose))
    files().write(FILE, serializeStored({ agreed: [...agreements(), `${purpose} ${model}`] }), 0o600);
}
