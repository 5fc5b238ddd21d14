import { openDialog } from '../widgets/dialogs';
import QuestionDialog from '../widgets/QuestionDialog.vue';

export interface Question<Choice extends string> {
  readonly title: string;
  readonly message?: string;
  readonly details?: readonly string[];
  /** The last is the default. Cancel is always offered. */
  readonly choices: readonly Choice[];
}

export function ask<const Choice extends string>(question: Question<Choice>): Promise<Choice | undefined> {
  return openDialog<Choice>(QuestionDialog, { ...question });
}
