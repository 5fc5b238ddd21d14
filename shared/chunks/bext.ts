import { decode, encode, fixedBytes, i16, remainingBytes, struct, u16, u64, type Decoded } from '../base/layout';
import { ASPECTS, type Fields, type OpenFields } from '../model/document';
import type { FieldRule } from '../model/field';
import { toHex } from '../text/bytes';
import { DESCRIPTION_BYTES, echoesInDescription, followDescription, settleDescription } from './bext-description';
import { fieldGroup, LINES, RARE, upTo } from './form';
import { changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';
import { followRecording, LOUDNESS_NAMES } from './recording';
import { fitted, inRoomOf } from './text-fields';

const bextLayout = struct({
  description: fixedBytes(DESCRIPTION_BYTES),
  originator: fixedBytes(32),
  originatorReference: fixedBytes(32),
  originationDate: fixedBytes(10),
  originationTime: fixedBytes(8),
  timeReference: u64,
  version: u16,
  umid: fixedBytes(64),
  loudnessValue: i16,
  loudnessRange: i16,
  maxTruePeakLevel: i16,
  maxMomentaryLoudness: i16,
  maxShortTermLoudness: i16,
  reserved: fixedBytes(180),
  codingHistory: remainingBytes,
});
type Stored = Decoded<typeof bextLayout>;

const TEXT_NAMES = ['description', 'originator', 'originatorReference', 'originationDate', 'originationTime'] as const;
const NOT_SET = 0x7fff;
const BASIC_UMID_BYTES = 32;

function umidOf({ umid, version }: Stored): string | undefined {
  let used = umid.length;
  while (used > 0 && umid[used - 1] === 0) used--;
  if (version < 1 || used === 0) return undefined;
  return toHex(used > BASIC_UMID_BYTES ? umid : umid.subarray(0, BASIC_UMID_BYTES));
}

/** Many writers of version 2 leave all five at zero, which no real sound measures. */
function holdsLoudness(stored: Stored): boolean {
  return stored.version >= 2 && LOUDNESS_NAMES.some((name) => stored[name] !== 0);
}

function writeLoudness(stored: Stored, fields: Fields): void {
  for (const name of LOUDNESS_NAMES) {
    const value = fields[`bext.${name}`];
    stored[name] = value === undefined ? NOT_SET : Math.round(Number(value) * 100);
  }
  stored.version = Math.max(stored.version, 2);
}

function raiseVersion(fields: OpenFields): void {
  const needed = LOUDNESS_NAMES.some((name) => fields[`bext.${name}`]) ? 2 : fields['bext.umid'] ? 1 : 0;
  if (needed > Number(fields['bext.version'] ?? 0)) fields['bext.version'] = String(needed);
}

const LOUDNESS: FieldRule = { kind: 'number', min: -327, max: 327, decimals: 2 };
const form = fieldGroup(
  { group: 'bext', title: 'Broadcast', chunkId: 'bext', rank: 20, each: { lineEnd: '\r\n' } },
  {
    description: ['Description', { kind: 'lines', maxBytes: DESCRIPTION_BYTES }],
    originator: ['Originator', upTo(32)],
    originatorReference: ['Originator reference', upTo(32)],
    originationDate: ['Origination date', { kind: 'date', mayBePartial: true }],
    originationTime: ['Origination time', { kind: 'time', mayBePartial: true }],
    timeReference: ['Time reference', { kind: 'timeReference' }, { blank: '0' }],
    codingHistory: ['Coding history', LINES],
    umid: ['UMID', { kind: 'hex', sizes: [32, 64] }, RARE],
    loudnessValue: ['Integrated loudness', LOUDNESS, { unit: 'LUFS', rare: true }],
    loudnessRange: ['Loudness range', { ...LOUDNESS, min: 0 }, { unit: 'LU', rare: true }],
    maxTruePeakLevel: ['True peak', LOUDNESS, { unit: 'dBTP', rare: true }],
    maxMomentaryLoudness: ['Loudest moment', LOUDNESS, { unit: 'LUFS', rare: true }],
    maxShortTermLoudness: ['Loudest short term', LOUDNESS, { unit: 'LUFS', rare: true }],
    version: ['Version', { kind: 'derived' }, { blank: '1', rare: true }],
  },
);

export const bext: MetadataChunk = {
  role: 'metadata',
  name: 'Broadcast',
  group: 'bext',
  ids: ['bext'],
  dependsOn: ASPECTS,
  place: 'before-audio',
  forms: [form],
  layout: bextLayout,

  read(body, { bigEndian, text }) {
    const stored = decode(bextLayout, body, bigEndian);
    const measured = holdsLoudness(stored) ? LOUDNESS_NAMES.filter((name) => stored[name] !== NOT_SET) : [];
    const values: Record<string, string | number | undefined> = {};
    for (const name of TEXT_NAMES) values[name] = text.decode(stored[name]);
    values.timeReference = String(stored.timeReference);
    values.version = stored.version;
    values.umid = umidOf(stored);
    for (const name of measured) values[name] = stored[name] / 100;
    values.codingHistory = text.decode(stored.codingHistory);
    return { fields: fieldsOf('bext', values) };
  },

  write(body, before, { fields }, { bigEndian, text }) {
    const stored = decode(bextLayout, body, bigEndian);
    const changed = new Set(changedFields(before.fields, fields));
    const valueOf = (name: string): string => fields[`bext.${name}`] ?? '';
    for (const name of TEXT_NAMES.filter((name) => changed.has(name))) {
      stored[name] = fitted(text, form, name, valueOf(name), stored[name].length);
    }
    if (changed.has('timeReference')) stored.timeReference = BigInt(valueOf('timeReference'));
    if (changed.has('version')) stored.version = Number(valueOf('version'));
    if (changed.has('umid')) {
      stored.umid = Uint8Array.from(valueOf('umid').match(/../g) ?? [], (pair) => parseInt(pair, 16));
    }
    if (LOUDNESS_NAMES.some((name) => changed.has(name)) || (changed.has('version') && stored.version >= 2)) {
      writeLoudness(stored, fields);
    }
    if (changed.has('codingHistory')) {
      stored.codingHistory = inRoomOf(stored.codingHistory, text.encode(valueOf('codingHistory')));
    }
    return encode(bextLayout, stored, bigEndian);
  },

  settle(edit) {
    raiseVersion(edit.after);
    settleDescription(edit);
  },

  echoes: echoesInDescription,
  follow: (fields, change) => followDescription(followRecording('bext', fields, change), change),
};
