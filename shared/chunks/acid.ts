/** The tempo and key of a loop, as ACID introduced them. */
import { decode, encode, f32, remainingBytes, struct, u16, u32 } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import type { FieldRule } from '../model/field';
import { fieldGroup, NOTE, whole } from './form';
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

const YES_OR_NO: FieldRule = { kind: 'choice', choices: { false: 'No', true: 'Yes' } };
const form = fieldGroup(
  { group: 'acid', title: 'Tempo and key', chunkId: 'acid', rank: 70 },
  {
    tempo: ['Tempo', { kind: 'number', min: 1, max: 999, decimals: 3 }, { unit: 'BPM' }],
    beats: ['Beats', whole(0, MAX_U32), { blank: '0' }],
    meterNumerator: ['Beats per bar', whole(1, 0xffff), { blank: '4' }],
    meterDenominator: ['Beat unit', whole(1, 0xffff), { blank: '4' }],
    rootNote: ['Root note', NOTE],
    oneShot: ['One-shot', YES_OR_NO, { blank: 'false' }],
    stretch: ['Stretch', YES_OR_NO, { blank: 'false' }],
    diskBased: ['Disk-based', YES_OR_NO, { blank: 'false' }],
  },
);

export const acid: MetadataChunk = {
  role: 'metadata',
  name: 'Tempo and key',
  group: 'acid',
  ids: ['acid'],
  dependsOn: ['length'],
  forms: [form],
  alike: { rootNote: 'smpl.unityNote' },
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
