/** The tempo and key of a loop, as ACID introduced them. */
import { decode, encode, f32, remainingBytes, struct, u16, u32 } from '../base/layout';
import { changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';

const acidLayout = struct({
  flags: u32,
  rootNote: u16,
  unknownWord: u16,
  unknownValue: u32,
  beats: u32,
  meterDenominator: u16,
  meterNumerator: u16,
  tempo: f32,
  rest: remainingBytes,
});

const FLAGS = { oneShot: 1, stretch: 4, diskBased: 8 } as const;
const HAS_ROOT_NOTE = 2;
const NUMBER_NAMES = ['rootNote', 'beats', 'meterNumerator', 'meterDenominator', 'tempo'] as const;

export const acid: MetadataChunk = {
  group: 'acid',
  ids: ['acid'],
  layout: acidLayout,

  read(body, { bigEndian }) {
    const { flags, rootNote, beats, meterNumerator, meterDenominator, tempo } = decode(acidLayout, body, bigEndian);
    return {
      fields: fieldsOf('acid', {
        tempo: tempo > 0 ? Number(tempo.toFixed(3)) : undefined,
        beats,
        meterNumerator,
        meterDenominator,
        rootNote: flags & HAS_ROOT_NOTE ? rootNote : undefined,
        ...Object.fromEntries(Object.entries(FLAGS).map(([name, bit]) => [name, String((flags & bit) !== 0)])),
      }),
    };
  },

  write(body, before, { fields }, { bigEndian }) {
    const stored = decode(acidLayout, body, bigEndian);
    const changed = new Set(changedFields(before.fields, fields));
    const flag = (bit: number, isOn: boolean): void => {
      stored.flags = (isOn ? stored.flags | bit : stored.flags & ~bit) >>> 0;
    };
    for (const name of NUMBER_NAMES) if (changed.has(name)) stored[name] = Number(fields[`acid.${name}`] ?? 0);
    for (const [name, bit] of Object.entries(FLAGS)) flag(bit, fields[`acid.${name}`] === 'true');
    flag(HAS_ROOT_NOTE, 'acid.rootNote' in fields);
    return encode(acidLayout, stored, bigEndian);
  },

  follow(fields, { from, to, framesBefore, framesAfter }) {
    const beats = Number(fields['acid.beats'] ?? 0);
    if (beats === 0 || framesBefore === 0) return fields;
    const stretch = framesAfter / to.sampleRate / (framesBefore / from.sampleRate);
    return { ...fields, 'acid.beats': String(Math.max(1, Math.round(beats * stretch))) };
  },
};
