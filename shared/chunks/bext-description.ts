/** Recorders repeat iXML in the bext description, as lines such as `sSCENE=12A`. */
import type { Fields } from '../model/document';
import { storedSize } from '../text/bytes';
import type { AudioChange } from './audio-change';
import { followComment } from './comments';
import { trackOfKey } from './ixml-tracks';
import type { Echo, FieldEdit } from './metadata-chunk';

export const DESCRIPTION = 'bext.description';
export const DESCRIPTION_BYTES = 256;
const TRACK_LINE = /^([a-z]?TRK)(\d+)(=.*)(\r?\n|\r|$)/gm;
const NAME_LINE = /(?<=^[a-z]?FILENAME=).*/m;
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

function withValue(description: string, line: RegExp, value: string): string {
  return description.replace(line, () => value.replace(/[\r\n]+/g, ' '));
}

export function echoesInDescription(fields: Fields): Echo[] {
  return Object.keys(fields).flatMap((key): Echo[] => {
    const line = lineFor(key, fields);
    const value = line?.exec(fields[DESCRIPTION] ?? '')?.[0];
    if (!line || value === undefined) return [];
    return [{ of: key, within: DESCRIPTION, value, replaced: (text, value) => withValue(text, line, value) }];
  });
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
      setCopy(DESCRIPTION, withValue(description, line, after[key] ?? ''));
    }
  }
}

/** Where iXML ties each channel to a recorder's input, a line keeps its number. Otherwise the number is all there is. */
function withTracksMoved(description: string, fields: Fields, { from, channelOrigins }: AudioChange): string {
  const lines = [...description.matchAll(TRACK_LINE)].sort((a, b) => Number(a[2]) - Number(b[2]));
  if (!channelOrigins || lines.length === 0) return description;
  const moved = channelOrigins.flatMap((origin, channel) => {
    if (origin === undefined) return [];
    const input = Number(fields[`ixml.input${origin + 1}`]);
    const numbered = lines.find(([, , number]) => Number(number) === (input || origin + 1));
    const [, name, number, value] = (!input && lines.length === from.channels ? lines[origin] : numbered) ?? [];
    return name ? [`${name}${input ? number : channel + 1}${value}${lines[0]![4] || '\r\n'}`] : [];
  });
  const unplaced = [[...new Set(moved)].join('')];
  return description.replace(TRACK_LINE, () => unplaced.pop() ?? '');
}

export function followDescription(fields: Fields, change: AudioChange): Fields {
  const followed = followComment(DESCRIPTION, fields, change);
  if (!followed[DESCRIPTION]) return fields;
  const moved = withTracksMoved(followed[DESCRIPTION], fields, change);
  const named = change.identity ? withValue(moved, NAME_LINE, change.identity.fileName) : moved;
  const fitting = [named, moved].find((text) => storedSize(text, true) <= DESCRIPTION_BYTES) ?? fields[DESCRIPTION]!;
  if (fitting !== named) change.outdate('the description, which has no room for the new names');
  return { ...fields, [DESCRIPTION]: fitting };
}
