/** How a program is listened to. None of it changes the file. */
import { sumOf } from '../base/numbers';
import type { Mix } from '../dsp/convert/mix-stage';
import { canDecode, decodingMix, mixTo } from '../export/channels';
import type { Decoding } from '../export/options';
import type { Format } from '../samples/format';

export const SPEEDS = [0.1, 0.2, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3];
/** Slower than this, sound always drops in pitch, as on tape. */
export const SLOWEST_WITH_PITCH = 0.5;
/** In decibels. The least stands for silence. */
export const VOLUMES = { least: -60, most: 48 };

export interface Monitor {
  /** The channels that are heard. */
  readonly channels: readonly number[];
  readonly decoding?: Decoding;
  readonly volume: number;
  readonly speed: number;
  readonly keepsPitch: boolean;
  /** Long stretches below this many dBFS are skipped. */
  readonly silenceLevel?: number;
}

/** Left and right as an export to stereo would mix them, less the channels that are not heard. */
export function monitorMix(format: Format, { channels, decoding }: Monitor): Mix {
  if (decoding && canDecode(decoding, channels.length)) return decodingMix(channels);
  const whole = mixTo(format, 2).mix;
  if (channels.length === format.channels) return whole;
  const rest = whole.map((side) => side.filter(({ channel }) => channels.includes(channel)));
  // Nobody wants a soloed track in one ear, or a soloed LFE in none.
  if (channels.length === 1 || rest.some((side) => side.length === 0)) {
    const middle = channels.map((channel) => ({ channel, gain: 1 / channels.length }));
    return [middle, middle];
  }
  const loudest = Math.max(...rest.map((side) => sumOf(side, ({ gain }) => Math.abs(gain))));
  return rest.map((side) => side.map(({ channel, gain }) => ({ channel, gain: gain / loudest })));
}
