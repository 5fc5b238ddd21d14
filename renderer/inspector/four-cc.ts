import { Failure } from '@shared/base/errors';

/** What the user typed, as a code of four characters or none. */
export function parseFourCC(text: string): string {
  if (!/^[ -~]{0,4}$/.test(text))
    throw new Failure('invalid', 'A code has at most four plain letters, digits or signs.');
  return text.trim() === '' ? '' : text.padEnd(4);
}
