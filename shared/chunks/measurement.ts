/** How a chunk that is worked out from the audio comes about. It is filled in once the audio is written. */
import type { Format } from '../samples/format';

/** What only the platform has. */
export interface Instruments {
  readonly now: Date;
  md5(): { update(bytes: Uint8Array): unknown; digest(): Uint8Array };
}

/** Is given all the audio in order, in whole frames, in the form or forms that it asks for. */
export interface Meter {
  takeBytes?(bytes: Uint8Array): void;
  takeSamples?(samples: Float32Array, firstFrame: number): void;
  body(): Uint8Array;
}

export interface Measurement {
  /** Of the body. */
  readonly size: number;
  start(instruments: Instruments): Meter;
}

export interface MeasuredAudio {
  readonly format: Format;
  readonly frames: number;
}

/** The start of the chunk that is being replaced, for its settings. */
export interface StoredHead {
  readonly bytes: Uint8Array;
  readonly bigEndian: boolean;
}
