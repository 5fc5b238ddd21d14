import sanitize from 'sanitize-filename';
import { storedSize } from './bytes';

/** Leaves room for a number and an extension within 255 bytes, even at four bytes a character. */
const MOST_CHARACTERS = 60;
export const MOST_STEM_BYTES = MOST_CHARACTERS * 4;

export function shortenedName(text: string): string {
  return [...text].slice(0, MOST_CHARACTERS).join('');
}

/** Text from a file as a name, without its extension, that is safe on any system. It may come out empty. */
export function safeStem(text: string): string {
  // A change of direction could show the name with another extension than it has.
  const plain = text
    .normalize()
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/\s+/g, ' ');
  // A leading dot would hide the file, and a leading dash would make it an option.
  const stem = sanitize(plain.replace(/^[\s.-]+|[\s._-]+$/g, ''), { replacement: '_' });
  return storedSize(stem, true) > MOST_STEM_BYTES ? shortenedName(stem) : stem;
}
