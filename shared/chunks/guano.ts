/** GUANO: the notes of bat and wildlife recorders, as lines of `Key: value`. Lines that were not edited keep their bytes. */
import { Failure } from '../base/errors';
import { shiftedTimestamp } from '../base/timestamp';
import type { OpenFields } from '../model/document';
import { fieldsOfGroup, nameOfKey, type Field } from '../model/field';
import { fromLatin1, toLatin1 } from '../text/bytes';
import { UTF_8 } from '../text/code-pages';
import type { TextCodec } from '../text/text-codec';
import { secondsLater, type Aspect } from './audio-change';
import { fieldGroup, LINES, RARE, TEXT } from './form';
import { changedFields, type MetadataChunk } from './metadata-chunk';

const VERSION = 'GUANO|Version';
const MOST_LINES = 10_000;
/** A maker's own keys that seem to describe the audio. */
const MAKERS_OWN = /\|.*(time|date|length|duration|rate|channel|audio settings|calls)/i;

interface Line {
  /** A character for each byte, with the line's end. */
  readonly stored: string;
  readonly name?: string;
  readonly value?: string;
}

function linesOf(body: Uint8Array, text: TextCodec): Line[] {
  const content = fromLatin1(body.subarray(0, body.findLastIndex((byte) => byte !== 0 && byte !== 0x20) + 1));
  return (content.match(/[^\n]*\n|[^\n]+/g) ?? []).map((stored, index) => {
    const line = index < MOST_LINES ? text.guess(toLatin1(stored)) : '';
    const colon = line.indexOf(':');
    const [name, value] = [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
    if (colon < 0 || name === '') return { stored };
    return { stored, name, value: name === 'Note' ? value.replaceAll('\\n', '\n') : value };
  });
}

function keyNamed(name: string): Field | undefined {
  return /^[^:\p{Cc}]+$/u.test(name) && name === name.trim()
    ? { key: `guano.${name}`, label: name, kind: 'text' }
    : undefined;
}

/** Time expansion: the recording was this many times faster than the file plays. */
function expansionOf(fields: OpenFields): number {
  const factor = Number(fields['guano.TE']);
  return factor > 0 && factor < Infinity ? factor : 1;
}

const decimal = (value: number): string => String(Number(value.toFixed(6)));

const form = fieldGroup(
  { group: 'guano', title: 'Wildlife', chunkId: 'guan', rank: 50, fieldNamed: keyNamed, ownNames: '' },
  {
    'Species Manual ID': ['Species'],
    'Species Auto ID': ['Species, automatic'],
    Timestamp: ['Recorded at'],
    'Loc Position': ['Latitude and longitude'],
    Make: ['Make'],
    Model: ['Model'],
    Serial: ['Serial number'],
    Tags: ['Tags'],
    Note: ['Note', LINES],
    'Loc Elevation': ['Elevation', TEXT, { unit: 'm', rare: true }],
    'Temperature Ext': ['Temperature', TEXT, { unit: '°C', rare: true }],
    Humidity: ['Humidity', TEXT, { unit: '%', rare: true }],
    TE: ['Time expansion', TEXT, RARE],
    Length: ['Length', TEXT, { unit: 's', rare: true }],
    Samplerate: ['Sample rate', TEXT, { unit: 'Hz', rare: true }],
    'Firmware Version': ['Firmware', TEXT, RARE],
    'Original Filename': ['Original name', TEXT, RARE],
    [VERSION]: ['GUANO version', TEXT, { blank: '1.0', rare: true }],
  },
);

export const guano: MetadataChunk = {
  role: 'metadata',
  name: 'Wildlife recording (GUANO)',
  group: 'guano',
  ids: ['guan'],
  dependsOn: ['start', 'rate', 'length', 'channels'],
  forms: [form],

  read(body, { text }) {
    const lines = linesOf(body, text);
    const fields: Record<string, string> = {};
    for (const { name, value } of lines) if (value) fields[`guano.${name}`] ??= value;
    return { fields, unread: lines.some(({ name, stored }) => name === undefined && /[!-\xff]/.test(stored)) };
  },

  write(body, before, after, { text }) {
    const lines = linesOf(body, text);
    const changed = changedFields(before.fields, after.fields);
    const lineFor = (name: string): string => {
      const value = after.fields[`guano.${name}`]?.replace(/\r?\n|\r/g, '\\n');
      return value === undefined ? '' : fromLatin1(text.encode(`${name}: ${value}\n`, UTF_8));
    };
    const added = changed.filter((name) => !lines.some((line) => line.name === name));
    const content = [
      added.includes(VERSION) ? lineFor(VERSION) : '',
      ...lines.map(({ name = '', stored }) =>
        changed.includes(name) ? lineFor(name) : stored.replace(/(?<!\n)$/, '\n'),
      ),
      ...added.filter((name) => name !== VERSION).map(lineFor),
    ].join('');
    // Recorders leave room to spare, and the size must be even.
    const size = Math.max(content.length, body.length);
    return toLatin1(content.padEnd(size + (size % 2)));
  },

  settle({ before, after, named }) {
    for (const key of named) {
      const value = key.startsWith('guano.') ? after[key]?.trim() : undefined;
      if (value === undefined) continue;
      if (key !== 'guano.Note' && /[\r\n]/.test(value)) {
        throw new Failure('invalid', `${nameOfKey(key)} must be one line. In GUANO only the note can have more.`);
      }
      after[key] = value || undefined;
    }
    const ratio = expansionOf(after) / expansionOf(before);
    for (const [key, factor] of Object.entries({ 'guano.Samplerate': ratio, 'guano.Length': 1 / ratio })) {
      if (ratio !== 1 && !named.has(key) && Number(after[key]) > 0) after[key] = decimal(Number(after[key]) * factor);
    }
  },

  follow(fields, change) {
    const { changed, to, framesAfter } = change;
    const expansion = expansionOf(fields);
    const followed = { ...fields };
    const update = (name: string, aspect: Aspect, value: string | undefined): void => {
      if (!changed.has(aspect) || !(`guano.${name}` in fields)) return;
      if (value === undefined) change.outdate(name);
      else followed[`guano.${name}`] = value;
    };
    const later = secondsLater(change) / expansion;
    update('Timestamp', 'start', shiftedTimestamp(fields['guano.Timestamp'] ?? '', later, true));
    update('Length', 'length', decimal(framesAfter / to.sampleRate / expansion));
    update('Samplerate', 'rate', decimal(to.sampleRate * expansion));
    for (const name of Object.keys(fieldsOfGroup(fields, 'guano')).map(nameOfKey)) {
      if (MAKERS_OWN.test(name)) change.outdate(name);
    }
    return followed;
  },
};
