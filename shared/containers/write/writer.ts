/** Every export is planned as a WAV. A writer says what of that its format holds, and takes the samples in order. */
import type { Piece, PlannedChunk } from '../../audio/pieces';
import type { FrameRange } from '../../audio/spans';
import type { Instruments } from '../../chunks/measurement';
import type { WavDocument } from '../../model/document';
import type { Sources } from '../../riff/source';
import type { Write } from '../../riff/write';
import type { Format } from '../../samples/format';
import type { Codecs } from './codecs';
import type { FileTypeFacts } from './file-types';

/** A WAV file without its samples, in file order. */
export interface PlannedWav {
  /** Every position counts in the new audio. */
  readonly document: WavDocument;
  readonly frames: number;
  readonly sources: Sources;
  /** The form's header, and `ds64` if there is one. */
  readonly preamble: readonly Piece[];
  readonly before: readonly PlannedChunk[];
  readonly dataHeader: readonly Piece[];
  readonly audioSize: number;
  readonly pad: readonly Piece[];
  readonly after: readonly PlannedChunk[];
  /** The bytes after the form. */
  readonly trailer: readonly Piece[];
}

/** The nearest that a format comes to a WAV's. What is absent can stay as it is. */
export interface Fit {
  /** A name that `parseEncoding` knows. */
  readonly encoding?: string;
  readonly sampleRate?: number;
  readonly mostChannels?: number;
}

/** What an encoder is told, as plain data for its thread. */
export interface Stream {
  /** Of the bytes that it is given. */
  readonly format: Format;
  readonly frames: number;
  /** In kbit/s. */
  readonly bitrate?: number;
  /** For a format whose tags lie inside the encoded stream. */
  readonly tags?: Uint8Array;
}

/** The new file is `head`, the audio and `tail`. */
export interface Wrapping extends Pick<Stream, 'bitrate' | 'tags'> {
  readonly head: readonly Piece[];
  readonly audioSize: number;
  /** Whether the size of the audio shows only once it is encoded. */
  readonly isEstimate?: boolean;
  readonly tail: readonly Piece[];
  /** What becomes of the markers and metadata. */
  readonly changes: readonly string[];
  /** What the format cannot hold. */
  readonly notices: readonly string[];
}

/** What a joiner could not tell from a part's bytes without decoding them. */
export interface PartFacts {
  /** As the stream's checksum takes them. */
  readonly samples: readonly Uint8Array[];
  readonly blockSizes: readonly number[];
}

export interface Encoder {
  /** Takes whole frames, which it may spoil, and returns the next bytes of the file. They last until the next call. */
  add(samples: Uint8Array): Uint8Array;
  /** `patch` replaces earlier bytes with what is known only now. */
  finish(): { readonly rest: Uint8Array; readonly patch?: Write; readonly facts?: PartFacts };
  /** Frees what the garbage collector cannot. */
  close?(): void;
}

export interface EncodedPart {
  readonly bytes: Uint8Array;
  readonly facts?: PartFacts;
}

export type EncodePart = (range: FrameRange) => Promise<EncodedPart>;

/** Makes one stream of parts that were encoded each on its own, and so side by side. */
export interface Joiner extends Pick<Encoder, 'finish'> {
  readonly parts: readonly FrameRange[];
  /** Takes the parts in order, and returns the next bytes of the file. It may have to `encode` some frames again. */
  add(part: FrameRange, encoded: EncodedPart, encode: EncodePart): Promise<Uint8Array>;
}

export interface Writer extends FileTypeFacts {
  /** Fails for audio that no automatic change should make fit. */
  fit(format: Format): Fit;
  wrap(wav: PlannedWav, bitrate?: number): Wrapping;
  /** Without one, the WAV's samples are the file's, and threads write them side by side. A part begins at `start`. */
  encoder?(stream: Stream, codecs: Codecs, start?: number): Promise<Encoder>;
  /** Without one, a single encoder takes all of the audio. The stream's bytes start at `offset`. */
  joiner?(stream: Stream, offset: number, instruments: Pick<Instruments, 'md5'>): Joiner;
  /** Whether the parts give the bytes of a single encoder, so that a lone thread can be spared them. */
  readonly joinsExactly?: boolean;
}
