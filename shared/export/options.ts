/** What an export is asked to do, as plain data. Whatever is not named stays as it is. */
import type { FrameRange } from '../audio/spans';
import type { Identity } from '../chunks/audio-change';
import type { FileType } from '../containers/write/file-types';
import type { Dither } from '../dsp/convert/dither';
import type { Container } from '../riff/chunk';
import type { FormatChoice } from '../samples/codecs';

/** What suits any file, and so can be a preset. */
export interface ExportSettings {
  /** By default a WAV. */
  readonly type?: FileType;
  /** For a lossy type, in kbit/s. */
  readonly bitrate?: number;
  /** A name that `parseEncoding` knows. */
  readonly encoding?: string;
  readonly container?: Container;
  readonly sampleRate?: number;
  /** A number of channels to mix to, or the channels to pick, counted from zero and in their new order. */
  readonly channels?: number | readonly number[];
  /** Mixes down only what has more, and only if `channels` names no number. */
  readonly mostChannels?: number;
  /** Makes stereo from the first two channels, or from the first two that are picked. */
  readonly decode?: Decoding;
  /** By default, TPDF when bits are lost. */
  readonly dither?: Dither;
  /** The peak to normalise to, in dBFS. */
  readonly normalise?: number;
  /** The integrated loudness to reach, in LUFS. */
  readonly loudness?: number;
  /** The highest true peak, in dBTP. With a loudness, `USUAL_CEILING` by default. */
  readonly truePeak?: number;
  /**
   * `broadcast` adds a `bext` chunk if there is none. `plain-cues` leaves out the playlist and gives every cue the same
   * frame in both its position fields. `bare` leaves a 44-byte header and PCM samples.
   */
  readonly metadata?: (typeof METADATA_STYLES)[number];
}

export interface ExportOptions extends ExportSettings {
  /** Renders the play order. */
  readonly playlist?: boolean;
  /** Counted in the rendered playlist, if there is one. */
  readonly range?: FrameRange;
  /** Marks one file of a split, which need not tell of the markers that went into the others. */
  readonly isPart?: boolean;
  /** Marks one file of a split by channel. */
  readonly member?: Identity['member'];
  /** Of the new file and of the old, for the metadata that states them. */
  readonly names?: { readonly fileName: string; readonly parentName: string };
}

export const METADATA_STYLES = ['broadcast', 'plain-cues', 'bare'] as const;

export const DECODINGS = ['mid-side', 'ambix'] as const;
export type Decoding = (typeof DECODINGS)[number];
export const DECODING_NAMES: Record<Decoding, string> = { 'mid-side': 'mid/side', ambix: 'AmbiX' };

export const USUAL_CEILING = -1;
export const MOST_SAMPLE_RATE = 10_000_000;

/** `pcm1` to `pcm64`, `float32`, `float64`, `alaw`, `mulaw`, `ima-adpcm` or `ms-adpcm`. */
export function parseEncoding(name: string): Pick<FormatChoice, 'encoding' | 'bits'> | undefined {
  if (name === 'alaw' || name === 'mulaw' || name === 'ima-adpcm' || name === 'ms-adpcm') return { encoding: name };
  if (name === 'float32' || name === 'float64') return { encoding: 'float', bits: Number(name.slice(5)) };
  const bits = Number(/^pcm([1-9]\d?)$/.exec(name)?.[1]);
  return bits <= 64 ? { encoding: 'pcm', bits } : undefined;
}

/** Channel numbers as people count them, such as `2,1`, counted from zero. */
export function parseChannelList(text: string): number[] | undefined {
  if (!/^[1-9]\d*([\s,]+[1-9]\d*)*$/.test(text.trim())) return undefined;
  return text.match(/\d+/g)!.map((number) => Number(number) - 1);
}
