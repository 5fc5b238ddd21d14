/** The MD5 of the audio's bytes, as BWF MetaEdit stores it: last byte first. */
import { toHex } from '../text/bytes';
import type { MetadataChunk } from './metadata-chunk';

/** In small letters, as `md5sum` prints it. It is no field that can be typed. */
export const MD5_KEY = 'md5.digest';

const DIGEST_BYTES = 16;

export const md5: MetadataChunk = {
  role: 'metadata',
  name: 'Checksum',
  group: 'md5',
  ids: ['MD5 '],
  dependsOn: ['samples'],
  isMeasured: true,

  read(body) {
    const digest = Uint8Array.from(body.subarray(0, DIGEST_BYTES)).reverse();
    // Zeros only hold the place for one.
    return digest.some(Boolean) ? { fields: { [MD5_KEY]: toHex(digest).toLowerCase() } } : {};
  },

  write(_body, _before, { fields }) {
    const pairs = fields[MD5_KEY]?.match(/../g);
    return pairs ? Uint8Array.from(pairs, (pair) => parseInt(pair, 16)).reverse() : undefined;
  },

  follow: ({ [MD5_KEY]: _void, ...others }) => others,

  measure: () => ({
    size: DIGEST_BYTES,
    start(instruments) {
      const hash = instruments.md5();
      return { takeBytes: (bytes) => void hash.update(bytes), body: () => Uint8Array.from(hash.digest()).reverse() };
    },
  }),
};
