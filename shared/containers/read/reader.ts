/** What a reader of another format is given, and what it gives back. */
import type { Fields, ListedMarker, Loop } from '../../model/document';
import type { SourceReader } from '../../riff/source';
import type { TextCodec } from '../../text/text-codec';
import type { DecodedAudio } from './decoded-audio';

/** Decodes one packet to a run of samples for each channel; to none if the packet is bad or its sound is still to come. */
export type PacketDecoder = (packet: Uint8Array) => readonly Float32Array[];

export interface OpusLayout {
  readonly channels: number;
  readonly streamCount?: number;
  readonly coupledStreamCount?: number;
  readonly channelMappingTable?: number[];
}

/** Other projects' codecs, which only the engine can load. */
export interface Decoders {
  /** Gives two channels, whatever the frames have. */
  mpeg(): Promise<PacketDecoder>;
  vorbis(identification: Uint8Array, setup: Uint8Array): Promise<PacketDecoder>;
  opus(layout: OpusLayout): Promise<PacketDecoder>;
}

export interface Input {
  readonly file: SourceReader;
  /** Where the format starts, behind any ID3 tags. */
  readonly start: number;
  readonly text: TextCodec;
  readonly decoders: Decoders;
  /** A reader that does not know the codec leaves this unstarted, and ffmpeg is asked for the audio. */
  readonly audio: DecodedAudio;
  /** Says how far into the file the decoding is. */
  readonly reached: (offset: number) => void;
}

export interface WavChunk {
  readonly id: string;
  readonly body: Uint8Array;
}

/** A WAV's bytes on either side of its samples. */
export interface WavShell {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

export type FoundLoop = Pick<Loop, 'type' | 'start' | 'end'>;

/** Everything in a file but its audio. */
export interface Found {
  readonly markers?: readonly ListedMarker[];
  readonly loops?: readonly FoundLoop[];
  readonly fields?: Fields;
  readonly cover?: Uint8Array;
  /** These go into the WAV as they are. An ID3 tag is one. */
  readonly chunks?: readonly WavChunk[];
  /** The very WAV that the file was made from, which then stands for all of the above. */
  readonly shell?: WavShell;
  /** The names of what has no place in a WAV. */
  readonly leftOut?: readonly string[];
}

export interface Reader {
  readonly name: string;
  recognises(file: SourceReader, start: number): boolean;
  read(input: Input): Found | Promise<Found>;
}
