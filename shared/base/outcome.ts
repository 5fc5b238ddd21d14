import { counted, grouped, printable } from './wording';

/** What happened to one file of a batch. */
export interface Outcome {
  readonly state: 'done' | 'skipped' | 'failed';
  readonly message: string;
}

const MOST_NAMED = 10;

/** "3 files: 1 done, 1 skipped, 1 failed (b.wav)." */
export function summaryOfBatch(names: readonly string[], outcomes: readonly Outcome[]): string {
  const counts = (['done', 'skipped', 'failed'] as const).flatMap((state) => {
    const these = names.filter((_, index) => outcomes[index]?.state === state);
    const more = these.length > MOST_NAMED ? ` and ${grouped(these.length - MOST_NAMED)} more` : '';
    const named = state === 'failed' ? ` (${printable(these.slice(0, MOST_NAMED).join(', '))}${more})` : '';
    return these.length > 0 ? `${grouped(these.length)} ${state}${named}` : [];
  });
  return `${counted(names.length, 'file')}${counts.length > 0 ? ': ' : ''}${counts.join(', ')}.`;
}
