import type * as Libflac from 'libflacjs/dist/index';
import type * as MediaEncoders from 'wasm-media-encoders';

/** The libraries that encode. Whoever runs an encoder loads them, and only when asked. */
export interface Codecs {
  flac(): Promise<typeof Libflac>;
  lameAndVorbis(): Promise<typeof MediaEncoders>;
}
