/** AES46, the traffic data of radio automation. */
import {
  arrayOf,
  decode,
  encode,
  fixedBytes,
  fourCC,
  i32,
  remainingBytes,
  struct,
  u32,
  type Decoded,
} from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { clamp } from '../base/numbers';
import type { ForeignMarker } from '../model/document';
import type { Format } from '../samples/format';
import { DATE, fieldGroup, LINES, RARE, TIME, upTo, whole } from './form';
import { byIndex, changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';
import { fitted, inRoomOf } from './text-fields';

const timer = struct({ usage: fourCC, frame: u32 });
type Timer = Decoded<typeof timer>;

const texts = {
  title: fixedBytes(64),
  artist: fixedBytes(64),
  cutId: fixedBytes(64),
  clientId: fixedBytes(64),
  category: fixedBytes(64),
  classification: fixedBytes(64),
  outCue: fixedBytes(64),
  startDate: fixedBytes(10),
  startTime: fixedBytes(8),
  endDate: fixedBytes(10),
  endTime: fixedBytes(8),
  producerAppId: fixedBytes(64),
  producerAppVersion: fixedBytes(64),
  userDefined: fixedBytes(64),
};
const cartLayout = struct({
  version: fourCC,
  ...texts,
  levelReference: i32,
  timers: arrayOf(timer, 8),
  reserved: fixedBytes(276),
  url: fixedBytes(1024),
  tagText: remainingBytes,
});

const TEXT_NAMES = [...(Object.keys(texts) as (keyof typeof texts)[]), 'url'] as const;
const TIMER_NAMES: Readonly<Record<string, string>> = {
  AUD: 'Audio',
  INT: 'Intro',
  SEG: 'Segue',
  OUT: 'Outro',
  SEC: 'Secondary tone',
  TER: 'Tertiary tone',
  MRK: 'Mark',
  EOD: 'End of data',
};
const TIMER_ENDINGS: Readonly<Record<string, string>> = { s: 'start', e: 'end' };
const UNUSED: Timer = { usage: '', frame: 0 };

/** The timers in use, by slot. A start and its end are one region, so that a trim clips the pair as it would a region. */
function timerGroups(timers: readonly Timer[]): { start: number; end?: number }[] {
  const isUsed = ({ usage, frame }: Timer): boolean => /^[!-~]/.test(usage) && frame !== MAX_U32;
  const ends = new Map<number, number>();
  const isEnd = (slot: number): boolean => [...ends.values()].includes(slot);
  timers.forEach(({ usage, frame }, start) => {
    const closes = (other: Timer, slot: number): boolean =>
      isUsed(other) && other.usage === `${usage.slice(0, 3)}e` && other.frame > frame && !isEnd(slot);
    if (usage[3] === 's' && timers.some(closes)) ends.set(start, timers.findIndex(closes));
  });
  return timers.flatMap((one, start) => (isUsed(one) && !isEnd(start) ? [{ start, end: ends.get(start) }] : []));
}

function markersOf(timers: readonly Timer[]): ForeignMarker[] {
  return timerGroups(timers).map(({ start, end }) => {
    const { usage, frame } = timers[start]!;
    const ending = end === undefined ? (TIMER_ENDINGS[usage[3]!] ?? usage[3]!) : '';
    const name = TIMER_NAMES[usage.slice(0, 3)];
    const label = name ? `${name} ${ending}`.replace(/[ \0]+$/, '') : usage.replace(/[ \0]+$/, '');
    const length = end === undefined ? 0 : timers[end]!.frame - frame;
    return { origin: 'cart', index: start, position: frame, length, label, note: '' };
  });
}

/** The level reference counts in sample values. Where those are no integers, programs assume 16 bits. */
const fullScaleOf = ({ encoding, validBits }: Format): number => 2 ** ((encoding === 'pcm' ? validBits : 16) - 1);
const levelAt = (value: number): number => clamp(Math.round(value), -(2 ** 31), 2 ** 31 - 1);

const form = fieldGroup(
  { group: 'cart', title: 'Radio cart', chunkId: 'cart', rank: 60, each: { lineEnd: '\r\n' } },
  {
    title: ['Title', upTo(64)],
    artist: ['Artist', upTo(64)],
    cutId: ['Cut id', upTo(64)],
    clientId: ['Client id', upTo(64)],
    category: ['Category', upTo(64)],
    classification: ['Classification', upTo(64)],
    outCue: ['Out cue', upTo(64)],
    url: ['URL', upTo(1024)],
    startDate: ['Start date', DATE],
    startTime: ['Start time', TIME],
    endDate: ['End date', DATE],
    endTime: ['End time', TIME],
    producerAppId: ['Producer application', upTo(64), RARE],
    producerAppVersion: ['Producer version', upTo(64), RARE],
    userDefined: ['User text', upTo(64), RARE],
    levelReference: [
      'Level reference',
      whole(-(2 ** 31), 2 ** 31 - 1),
      { blank: (format) => String(levelAt(fullScaleOf(format))), rare: true },
    ],
    tagText: ['Tag text', LINES, RARE],
  },
);

export const cart: MetadataChunk = {
  role: 'metadata',
  name: 'Radio cart',
  group: 'cart',
  ids: ['cart'],
  dependsOn: ['rate', 'length', 'samples', 'identity'],
  place: 'before-audio',
  forms: [form],
  alike: { title: 'info.INAM', artist: 'info.IART' },
  markers: { name: 'the cart timers' },
  layout: cartLayout,

  read(body, { bigEndian, text }) {
    const stored = decode(cartLayout, body, bigEndian);
    const values = [...TEXT_NAMES, 'tagText' as const].map((name) => [name, text.decode(stored[name])] as const);
    return {
      fields: fieldsOf('cart', { ...Object.fromEntries(values), levelReference: stored.levelReference }),
      foreignMarkers: markersOf(stored.timers),
    };
  },

  write(body, before, after, { bigEndian, text }) {
    const stored = decode(cartLayout, body, bigEndian);
    const changed = new Set(changedFields(before.fields, after.fields));
    const valueOf = (name: string): string => after.fields[`cart.${name}`] ?? '';
    stored.version ||= '0101';
    for (const name of TEXT_NAMES.filter((name) => changed.has(name))) {
      stored[name] = fitted(text, form, name, valueOf(name), stored[name].length);
    }
    if (changed.has('levelReference')) stored.levelReference = Number(valueOf('levelReference'));
    if (changed.has('tagText')) stored.tagText = inRoomOf(stored.tagText, text.encode(valueOf('tagText')));

    const markers = byIndex(after.foreignMarkers);
    for (const { start, end } of timerGroups(stored.timers)) {
      const marker = markers.get(start);
      const put = (slot: number, frame: number): void => {
        stored.timers[slot] = marker && frame < MAX_U32 ? { ...stored.timers[slot]!, frame } : UNUSED;
      };
      put(start, marker?.position ?? 0);
      if (end !== undefined) put(end, marker ? marker.position + marker.length : 0);
    }
    return encode(cartLayout, stored, bigEndian);
  },

  follow(fields, { from, to, identity, outdate }) {
    if (identity?.uid && fields['cart.cutId']) outdate('the cut id');
    const level = fields['cart.levelReference'];
    if (level === undefined) return fields;
    return { ...fields, 'cart.levelReference': String(levelAt((Number(level) * fullScaleOf(to)) / fullScaleOf(from))) };
  },
};
