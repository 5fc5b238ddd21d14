/** Which channels an export has, and what each takes from the old ones. */
import { Failure } from '../base/errors';
import { LIMITS } from '../base/limits';
import { sumOf } from '../base/numbers';
import { counted } from '../base/wording';
import type { Mix } from '../dsp/convert/mix-stage';
import { assignedSpeakers, SPEAKERS, speakersOf, USUAL_MASKS, type Format } from '../samples/format';
import { DECODING_NAMES, type Decoding, type ExportOptions } from './options';

export interface ChannelChange {
  readonly mix: Mix;
  readonly channelMask: number;
}

type Share = readonly [channel: number, gain: number];

const LEAST_CHANNELS: Record<Decoding, number> = { 'mid-side': 2, ambix: 4 };
const STAND_INS: Record<string, string> = { Lb: 'Ls', Ls: 'Lb', Rb: 'Rs', Rs: 'Rb' };

/** Picks, and then decodes or mixes. Absent if the channels stay as they are. */
export function changeChannels(from: Format, options: ExportOptions): ChannelChange | undefined {
  const { channels = from.channels, mostChannels = Infinity, decode } = options;
  const asked = typeof channels === 'number' ? channels : channels.length;
  const count = typeof options.channels === 'number' ? asked : Math.min(asked, mostChannels);
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.channels) {
    throw new Failure('invalid', `A file has from 1 to ${counted(LIMITS.channels, 'channel')}.`);
  }
  const picked = typeof channels === 'number' ? undefined : pick(from, channels);
  const held = picked ? { ...from, channels: asked, channelMask: picked.channelMask, ambisonic: false } : from;
  if (decode) return after(picked, decoded(held, decode, typeof options.channels === 'number' ? count : 2));
  return count === held.channels ? picked : after(picked, mixTo(held, count));
}

function after(picked: ChannelChange | undefined, change: ChannelChange): ChannelChange {
  if (!picked) return change;
  const origins = originsOf(picked.mix);
  const mix = change.mix.map((parts) => parts.map(({ channel, gain }) => ({ channel: origins[channel]!, gain })));
  return { ...change, mix };
}

export function canDecode(decoding: Decoding, channels: number): boolean {
  return channels >= LEAST_CHANNELS[decoding];
}

/**
 * Half the sum and half the difference, which cannot clip. That decodes mid and side, and makes two cardioids, facing
 * left and right, from the W and Y with which AmbiX begins.
 */
export function decodingMix([sum = 0, difference = 1]: readonly number[] = []): Mix {
  return [0.5, -0.5].map((gain) => [
    { channel: sum, gain: 0.5 },
    { channel: difference, gain },
  ]);
}

function decoded(from: Format, decoding: Decoding, count: number): ChannelChange {
  const name = DECODING_NAMES[decoding];
  if (!canDecode(decoding, from.channels)) {
    throw new Failure('invalid', `Decoding ${name} takes ${LEAST_CHANNELS[decoding]} channels, not ${from.channels}.`);
  }
  if (count !== 2) throw new Failure('invalid', `Decoding ${name} gives stereo, not ${counted(count, 'channel')}.`);
  return { mix: decodingMix(), channelMask: USUAL_MASKS[2]! };
}

/** For each new channel the old one that it copies, if it is a plain copy. */
export function originsOf(mix: Mix): (number | undefined)[] {
  return mix.map(([first, ...others]) => (first?.gain === 1 && others.length === 0 ? first.channel : undefined));
}

function pick(from: Format, picked: readonly number[]): ChannelChange | undefined {
  if (picked.length === from.channels && picked.every((channel, index) => channel === index)) return undefined;
  const missing = picked.find((channel) => !(channel >= 0 && channel < from.channels));
  if (missing !== undefined) {
    throw new Failure(
      'invalid',
      `There is no channel ${missing + 1}: the file has ${counted(from.channels, 'channel')}.`,
    );
  }
  const speakers = assignedSpeakers(from);
  const bits = picked.map((channel) => SPEAKERS.indexOf(speakers[channel] ?? ''));
  // A mask can only name speakers in their standard order.
  const isInOrder = bits.every((bit, index) => bit > (bits[index - 1] ?? -1));
  return {
    mix: picked.map((channel) => [{ channel, gain: 1 }]),
    channelMask: isInOrder ? sumOf(bits, (bit) => 1 << bit) : 0,
  };
}

/** Mixes by speaker position. Channels without one are dealt out in turn. */
export function mixTo(from: Format, count: number): ChannelChange {
  const speakers = assignedSpeakers(from);
  const hasLayout = speakers.length > 0 || from.ambisonic || from.channels === 1;
  const channelMask = hasLayout ? (USUAL_MASKS[count] ?? 0) : 0;
  // Mono is made as stereo first, and then summed.
  const targets = speakersOf(count === 1 ? 0x3 : channelMask);
  const sharesOf = (channel: number): Share[] => {
    if (from.ambisonic) return cardioidPair(channel);
    if (from.channels === 1) return bothSides(1);
    const speaker = speakers[channel];
    return speaker && targets.length > 0 ? sharesOfSpeaker(speaker, targets) : [[channel % count, 1]];
  };
  const rows = Array.from({ length: count }, () => new Map<number, number>());
  for (let channel = 0; channel < from.channels; channel++) {
    for (const [target, gain] of sharesOf(channel)) {
      const row = rows[target % count]!;
      row.set(channel, (row.get(channel) ?? 0) + gain);
    }
  }
  // Scaled so that even full-scale channels in step cannot clip.
  const loudest = Math.max(1, ...rows.map((row) => sumOf([...row.values()], Math.abs)));
  const mix = rows.map((row) =>
    [...row].flatMap(([channel, gain]) => (gain ? [{ channel, gain: gain / loudest }] : [])),
  );
  return { mix, channelMask };
}

function bothSides(left: number, right = left): Share[] {
  return [
    [0, left],
    [1, right],
  ];
}

/** Two microphones facing left and right, from W and Y. */
function cardioidPair(channel: number): Share[] {
  return channel === 0 ? bothSides(Math.SQRT1_2) : channel === 2 ? bothSides(0.5, -0.5) : [];
}

/** A speaker that the new layout lacks goes to its side of the front at -3 dB; the LFE is left out. */
function sharesOfSpeaker(speaker: string, targets: readonly string[]): Share[] {
  const same = targets.indexOf(targets.includes(speaker) ? speaker : (STAND_INS[speaker] ?? ''));
  if (same >= 0) return [[same, 1]];
  if (speaker === 'LFE') return [];
  if (/^L|l$/.test(speaker)) return [[0, Math.SQRT1_2]];
  return /^R|r$/.test(speaker) ? [[1, Math.SQRT1_2]] : bothSides(Math.SQRT1_2);
}
