import * as vscode from 'vscode';

const BACK = Symbol('back');

/** Where a question stands among the others. */
export interface Place {
  title: string;
  step: number;
  totalSteps: number;
}

type Outcome<T> = T | typeof BACK | undefined;

/** Asks one thing, and keeps the answer. */
export type Question = (place: Place) => Promise<Outcome<true>>;

function shown<T>(
  input: vscode.InputBox | vscode.QuickPick<vscode.QuickPickItem>,
  place: Place,
  answer: () => T | undefined,
): Promise<Outcome<T>> {
  Object.assign(input, place, {
    ignoreFocusOut: true,
    buttons: place.step > 1 ? [vscode.QuickInputButtons.Back] : [],
  });
  return new Promise<Outcome<T>>((resolve) => {
    input.onDidTriggerButton(() => resolve(BACK));
    input.onDidHide(() => resolve(undefined));
    input.onDidAccept(() => {
      const given = answer();
      if (given !== undefined) resolve(given);
    });
    input.show();
  }).finally(() => input.dispose());
}

function kept<T>(outcome: Outcome<T>, keep: (answer: T) => void): Outcome<true> {
  if (outcome === BACK) return BACK;
  if (outcome === undefined) return undefined;
  keep(outcome);
  return true;
}

export const typed =
  (
    {
      problemIn,
      ...texts
    }: {
      prompt: string;
      placeholder: string;
      value?: string;
      problemIn?: (text: string) => string | undefined;
    },
    keep: (text: string) => void,
  ): Question =>
  async (place) => {
    const box = Object.assign(vscode.window.createInputBox(), { ...texts, value: texts.value ?? '' });
    const validate = (): string | undefined => (box.validationMessage = problemIn?.(box.value));
    box.onDidChangeValue(validate);
    return kept(await shown(box, place, () => (validate() ? undefined : box.value)), keep);
  };

export const picked =
  <T extends vscode.QuickPickItem>(
    placeholder: string,
    items: readonly T[],
    keep: (item: T) => void,
  ): Question =>
  async (place) => {
    const list = Object.assign(vscode.window.createQuickPick<T>(), {
      placeholder,
      items,
      matchOnDescription: true,
    });
    return kept(await shown(list, place, () => list.selectedItems[0]), keep);
  };

/** Asks the questions in turn, with a way back. They are made afresh after each answer. False if the user left. */
export async function walk(next: () => Promise<{ title: string; questions: Question[] }>): Promise<boolean> {
  for (let at = 0; ;) {
    const { title, questions } = await next();
    const question = questions[at];
    if (!question) return true;
    const outcome = await question({ title, step: at + 1, totalSteps: questions.length });
    if (!outcome) return false;
    at += outcome === BACK ? -1 : 1;
  }
}
