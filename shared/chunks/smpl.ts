import { decode, encode, readItems, remainingBytes, struct, u32, type Decoded, type Layout } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { counted } from '../base/wording';
import { fieldGroup, NOTE, whole } from './form';
import { changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';
import { rowsOfLayout } from './rows';

const header = struct({
  manufacturer: u32,
  product: u32,
  period: u32,
  unityNote: u32,
  pitchFraction: u32,
  smpteFormat: u32,
  smpteOffset: u32,
});
const counts = struct({ loopCount: u32, extraBytes: u32 });
const loop = struct({ id: u32, type: u32, start: u32, end: u32, fraction: u32, playCount: u32 });

interface Sampler {
  header: Decoded<typeof header>;
  loops: readonly Decoded<typeof loop>[];
  extraBytes: number;
  rest: Uint8Array;
}

const smplLayout: Layout<Sampler> = {
  size: header.size + counts.size,
  read(from) {
    const fields = header.read(from);
    const { loopCount, extraBytes } = counts.read(from);
    return { header: fields, loops: readItems(from, loop, loopCount), extraBytes, rest: remainingBytes.read(from) };
  },
  write(to, sampler) {
    header.write(to, sampler.header);
    counts.write(to, { loopCount: sampler.loops.length, extraBytes: sampler.extraBytes });
    for (const one of sampler.loops) loop.write(to, one);
    remainingBytes.write(to, sampler.rest);
  },
};

const MIDDLE_C = 60;
const periodAt = (sampleRate: number): number => Math.floor(1e9 / sampleRate);

const form = fieldGroup(
  { group: 'smpl', title: 'Sampler', chunkId: 'smpl', rank: 90 },
  {
    unityNote: ['Unity note', NOTE, { blank: '60' }],
    pitchFraction: ['Pitch fraction', whole(0, MAX_U32), { blank: '0' }],
    manufacturer: ['Manufacturer', whole(0, MAX_U32), { blank: '0', rare: true }],
    product: ['Product', whole(0, MAX_U32), { blank: '0', rare: true }],
    smpteFormat: ['SMPTE format', whole(0, 30), { blank: '0', rare: true }],
    smpteOffset: ['SMPTE offset', whole(0, MAX_U32), { blank: '0', rare: true }],
  },
);

export const smpl: MetadataChunk = {
  role: 'metadata',
  name: 'Sampler loops',
  group: 'smpl',
  ids: ['smpl'],
  dependsOn: ['start', 'rate', 'length'],
  forms: [form],
  holdsLoops: true,
  layout: smplLayout,

  rows: (body, context) => rowsOfLayout(smplLayout, body, context),

  read(body, { bigEndian }) {
    const stored = decode(smplLayout, body, bigEndian);
    return { fields: fieldsOf('smpl', stored.header), loops: stored.loops };
  },

  fault(body, bigEndian) {
    const { loopCount } = decode(counts, body.subarray(header.size), bigEndian);
    const present = Math.max(0, Math.floor((body.length - smplLayout.size) / loop.size));
    return loopCount > present
      ? `The sampler chunk declares ${counted(loopCount, 'loop')} but holds ${present}.`
      : undefined;
  },

  write(body, before, after, { bigEndian, format }) {
    // Some engines read a first loop without checking the count, so a chunk that held only loops goes with the last.
    const holdsValues = Object.entries(after.fields).some(([key, value]) => key !== 'smpl.period' && value !== '0');
    const stored = decode(smplLayout, body, bigEndian);
    if (after.loops.length === 0 && before.loops.length > 0 && !holdsValues && stored.rest.length === 0)
      return undefined;
    if (body.length === 0)
      stored.header = { ...stored.header, period: periodAt(format.sampleRate), unityNote: MIDDLE_C };
    for (const name of changedFields(before.fields, after.fields)) {
      stored.header[name as keyof Sampler['header']] = Number(after.fields[`smpl.${name}`] ?? 0);
    }
    return encode(smplLayout, { ...stored, loops: after.loops }, bigEndian);
  },

  follow(fields, { from, to, changed, outdate }) {
    if (changed.has('start') && Number(fields['smpl.smpteFormat']) > 0) outdate('the SMPTE offset');
    if (fields['smpl.period'] === undefined || from.sampleRate === to.sampleRate) return fields;
    return { ...fields, 'smpl.period': String(periodAt(to.sampleRate)) };
  },
};
