import { existsSync } from 'node:fs';
import { Failure } from '@shared/base/errors';
import { seemsToHoldSound } from '@shared/riff/identify';
import { withSource } from './with-source';
import { writeFile, type WriteRules } from './write-file';

interface TextRules extends WriteRules {
  /** Spreadsheets and disc burners take text without a byte-order mark to be in the system's code page. */
  readonly marksUnicode: boolean;
}

/** Writes a list, table or report. A slip of the hand must not put one in the place of a recording. */
export async function writeTextFile(path: string, text: string | Uint8Array, rules: TextRules): Promise<void> {
  if (existsSync(path) && withSource(path, seemsToHoldSound))
    throw new Failure('invalid', 'Text will not be written over a WAV file or other audio.');
  await writeFile(
    path,
    rules.marksUnicode && typeof text === 'string' && /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text,
    rules,
  );
}
