import { decode, encode, fixedBytes, i16, remainingBytes, struct, u16, u64 } from '../riff/layout';
import { changedFields, type MetadataChunk } from './metadata-chunk';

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

export const bext: MetadataChunk = {
  group: 'bext',
  ids: ['bext'],
  layout: bextLayout,

  read(body, { bigEndian, text }) {
    const stored = decode(bextLayout, body, bigEndian);
    return {
      fields: {
        'bext.description': text.decode(stored.description),
        'bext.originator': text.decode(stored.originator),
        'bext.timeReference': String(stored.timeReference),
      },
    };
  },

  write(body, before, after, { bigEndian, text }) {
    const stored = decode(bextLayout, body, bigEndian);
    for (const name of changedFields(before.fields, after.fields)) {
      const value = after.fields[`bext.${name}`] ?? '';
      if (name === 'timeReference') stored[name] = BigInt(value);
      if (name === 'description' || name === 'originator') stored[name] = text.encode(value);
    }
    return encode(bextLayout, stored, bigEndian);
  },

  follow(fields, { map }) {
    const reference = fields['bext.timeReference'];
    if (reference === undefined) return fields;
    return { ...fields, 'bext.timeReference': String(map.timeReference(Number(reference))) };
  },
};
