import { decode, encode, fixedBytes, i16, remainingBytes, struct, u16, u64, type Decoded } from '../base/layout';
import { LOUDNESS_NAMES } from '../model/copies';
import type { Fields } from '../model/document';
import { toHex } from '../text/bytes';
import { changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';
import { followRecording } from './recording';
import { fitted, inRoomOf } from './text-fields';

const bextLayout = struct({
  description: fixedBytes(256),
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
  const used = umid.findLastIndex((byte) => byte !== 0) + 1;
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

export const bext: MetadataChunk = {
  group: 'bext',
  ids: ['bext'],
  layout: bextLayout,

  read(body, { bigEndian, text }) {
    const stored = decode(bextLayout, body, bigEndian);
    const measured = holdsLoudness(stored) ? LOUDNESS_NAMES.filter((name) => stored[name] !== NOT_SET) : [];
    return {
      fields: fieldsOf('bext', {
        ...Object.fromEntries(TEXT_NAMES.map((name) => [name, text.decode(stored[name])])),
        timeReference: String(stored.timeReference),
        version: stored.version,
        umid: umidOf(stored),
        ...Object.fromEntries(measured.map((name) => [name, stored[name] / 100])),
        codingHistory: text.decode(stored.codingHistory),
      }),
    };
  },

  write(body, before, { fields }, { bigEndian, text }) {
    const stored = decode(bextLayout, body, bigEndian);
    const changed = new Set(changedFields(before.fields, fields));
    const valueOf = (name: string): string => fields[`bext.${name}`] ?? '';
    for (const name of TEXT_NAMES.filter((name) => changed.has(name))) {
      stored[name] = fitted(text, `bext.${name}`, valueOf(name), stored[name].length);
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

  follow: (fields, change) => followRecording('bext', fields, change),
};
