import { keysOfEither } from '../base/records';
import { setFields } from '../document/edits/fields';
import type { Fields, WavDocument } from '../model/document';

/** An empty text stands for no value. */
export interface Change {
  readonly key: string;
  readonly before: string;
  readonly after: string;
}

/** What setting these values would change: their own fields first, then the copies that follow. Fails as `setFields` does. */
export function changesOf(document: WavDocument, values: Fields): Change[] {
  const { fields } = setFields(document, values);
  return keysOfEither(values, { ...document.fields, ...fields })
    .map((key) => ({ key, before: document.fields[key] ?? '', after: fields[key] ?? '' }))
    .filter(({ before, after }) => before !== after);
}
