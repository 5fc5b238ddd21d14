import { keysOfEither } from '../base/records';
import { setFields } from '../document/edits/fields';
import type { Fields, WavDocument } from '../model/document';

/** An empty text stands for no value. */
export interface Change {
  readonly key: string;
  readonly before: string;
  readonly after: string;
}

/** The differences, with the keys of `first` leading. */
export function changesBetween(before: Fields, after: Fields, first: Fields): Change[] {
  return keysOfEither(first, { ...before, ...after })
    .map((key) => ({ key, before: before[key] ?? '', after: after[key] ?? '' }))
    .filter(({ before, after }) => before !== after);
}

/** What setting these values would change: their own fields first, then the copies that follow. Fails as `setFields` does. */
export function changesOf(document: WavDocument, values: Fields): Change[] {
  return changesBetween(document.fields, setFields(document, values).fields, values);
}
