/** Where a sample lies on a sampler's keyboard. */
import { decode, encode, i8, remainingBytes, struct, u8 } from '../base/layout';
import { fieldsOf, type MetadataChunk } from './metadata-chunk';

const values = { note: u8, fineTune: i8, gain: i8, lowNote: u8, highNote: u8, lowVelocity: u8, highVelocity: u8 };
const instLayout = struct({ ...values, rest: remainingBytes });

export const inst: MetadataChunk = {
  group: 'inst',
  ids: ['inst'],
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
