import type { Connection } from 'vscode-languageserver/node';
import { interruptionIn, recover } from '../changes/recovery';
import { causeOf } from '../support/errors';
import type { Project } from './project';

const ROLL_BACK = { title: 'Roll it back' };
const KEEP = { title: 'Keep the files as they are' };

/** Text from a journal must not become a link in a notification. */
const unlinked = (text: string): string => text.replaceAll('](', '] (');

/** Asks what to do about a change that was cut off. Nothing is written unless the user chooses so. */
export async function offerRecovery(window: Connection['window'], project: Project): Promise<boolean> {
  const { interruption } = interruptionIn(project.disk);
  if (!interruption) return false;
  const { summary, doubt = '' } = interruption;
  const question = unlinked(`${project.disk.rootName}: ${summary} ${doubt}`.trim());
  const choice = await window.showWarningMessage(question, ROLL_BACK, KEEP).catch(() => undefined);
  if (!choice) return false;
  // The user may have committed, or changed branch, while the question stood.
  if (interruptionIn(project.disk).interruption?.doubt !== interruption.doubt)
    return offerRecovery(window, project);
  try {
    const notes = recover(project.disk, { keeps: choice.title === KEEP.title });
    if (notes.length) window.showWarningMessage(unlinked(notes.join(' ')));
  } catch (error) {
    window.showErrorMessage(unlinked(causeOf(error)));
  }
  project.rereadEverything();
  return true;
}
