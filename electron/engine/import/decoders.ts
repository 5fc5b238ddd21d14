/** The lossy codecs, each loaded when a file first needs it. */
import { Failure } from '@shared/base/errors';
import type { Decoders, PacketDecoder } from '@shared/containers/read/reader';

type Decoded = { channelData: Float32Array[]; errors: unknown[] };

function orNothing(decode: (packet: Uint8Array) => Decoded): PacketDecoder {
  return (packet) => {
    try {
      const { channelData, errors } = decode(packet);
      return errors.length > 0 ? [] : channelData;
    } catch {
      // Such as a packet too long for the decoder's buffer.
      return [];
    }
  };
}

export const decoders: Decoders = {
  async mpeg() {
    const decoder = new (await import('mpg123-decoder')).MPEGDecoder({ enableGapless: false });
    await decoder.ready;
    return orNothing((frame) => decoder.decode(frame));
  },

  async vorbis(identification, setup) {
    const decoder = new (await import('virtual:vorbis-decoder')).Decoder();
    await decoder.ready;
    try {
      for (const header of [identification, setup]) decoder.sendSetupHeader(header);
      decoder.initDsp();
    } catch {
      throw new Failure('unsupported', 'The headers of this Ogg file are damaged.');
    }
    return orNothing((packet) => decoder.decodePackets([packet]));
  },

  async opus(layout) {
    const decoder = new (await import('opus-decoder')).OpusDecoder(layout);
    await decoder.ready;
    return orNothing((packet) => decoder.decodeFrame(packet));
  },
};
