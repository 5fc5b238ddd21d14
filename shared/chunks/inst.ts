/** Where a sample lies on a sampler's keyboard. */
import { decode, encode, i8, remainingBytes, struct, u8 } from '../base/layout';
import { fieldGroup, NOTE, whole } from './form';
import { fieldsOf, type MetadataChunk } from './metadata-chunk';

const values = { note: u8, fineTune: i8, gain: i8, lowNote: u8, highNote: u8, lowVelocity: u8, highVelocity: u8 };
const instLayout = struct({ ...values, rest: remainingBytes });

const form = fieldGroup(
  { group: 'inst', title: 'Instrument', chunkId: 'inst', rank: 80 },
  {
    note: ['Unity note', NOTE, { blank: '60' }],
    fineTune: ['Fine tune', whole(-50, 50), { blank: '0', unit: 'cents' }],
    lowNote: ['Lowest note', NOTE, { blank: '0' }],
    highNote: ['Highest note', NOTE, { blank: '127' }],
    lowVelocity: ['Lowest velocity', whole(0, 127), { blank: '1' }],
    highVelocity: ['Highest velocity', whole(0, 127), { blank: '127' }],
    gain: ['Gain', whole(-128, 127), { blank: '0', unit: 'dB' }],
  },
);

export const inst: MetadataChunk = {
  role: 'metadata',
  name: 'Instrument',
  group: 'inst',
  ids: ['inst'],
  dependsOn: [],
  forms: [form],
  alike: { note: 'smpl.unityNote' },
  layout: instLayout,

  read(body, { bigEndian }) {
    const { rest, ...stored } = decode(instLayout, body, bigEndian);
    return { fields: fieldsOf('inst', stored) };
  },

  write(body, _before, { fields }, { bigEndian }) {
    const stored = decode(instLayout, body, bigEndian);
    for (const name of Object.keys(values) as (keyof typeof values)[])
      stored[name] = Number(fields[`inst.${name}`] ?? 0);
    return encode(instLayout, stored, bigEndian);
  },
};
