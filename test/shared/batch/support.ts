import type { ReadableFile } from '@shared/batch/listed-file';
import { setFields } from '@shared/document/edits/fields';
import { wavWith } from '../../support/chunks';
import { open } from '../../support/wav';

/** A listed file that has these fields, on top of whatever its bytes hold. */
export function listed(name: string, fields: Record<string, string> = {}, bytes: Uint8Array = wavWith()): ReadableFile {
  const wav = open(bytes);
  return { name, size: bytes.length, modified: 0, document: open(wav.save(setFields(wav.document, fields))).document };
}

export const unreadable = (name: string) => ({ name, size: 0, modified: 0, error: 'It is no WAV.' });
