/** Recorders repeat iXML in the bext description, as lines such as `sSCENE=12A`. */
import type { Fields } from '../model/document';
import { trackOfKey } from './ixml-tracks';
import type { FieldEdit } from './metadata-chunk';

const DESCRIPTION = 'bext.description';
const LINE_NAMES: Readonly<Record<string, string>> = {
  'ixml.project': 'PROJECT',
  'ixml.scene': 'SCENE',
  'ixml.take': 'TAKE',
  'ixml.tape': 'TAPE',
  'ixml.note': 'NOTE',
  'ixml.circled': 'CIRCLED',
};

function lineFor(key: string, fields: Fields): RegExp | undefined {
  // The description numbers tracks by the recorder's input, not by their place in the file.
  const track = trackOfKey(key);
  const name = track === undefined ? LINE_NAMES[key] : `TRK${Number(fields[`ixml.input${track}`]) || track}`;
  return name === undefined ? undefined : new RegExp(`(?<=^[a-z]?${name}=).*`, 'm');
}

/** Keeps each line and its field in step, in both directions. */
export function settleDescription({ before, after, named, set, setCopy }: FieldEdit): void {
  const old = before[DESCRIPTION] ?? '';
  for (const key of new Set([...Object.keys(before), ...named])) {
    const line = lineFor(key, before);
    const description = after[DESCRIPTION] ?? '';
    const value = line?.exec(description)?.[0];
    if (!line || value === undefined) continue;
    if (!named.has(key)) {
      if (value !== line.exec(old)?.[0]) set(key, value);
    } else if (after[key] !== before[key] && !named.has(DESCRIPTION)) {
      const oneLine = (after[key] ?? '').replace(/[\r\n]+/g, ' ');
      setCopy(
        DESCRIPTION,
        description.replace(line, () => oneLine),
      );
    }
  }
}
