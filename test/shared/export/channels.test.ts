import { expect, test } from 'vitest';
import { sumOf } from '@shared/base/numbers';
import { changeChannels } from '@shared/export/channels';
import type { ExportOptions } from '@shared/export/options';
import { createFormat } from '@shared/samples/codecs';

const format = (channels: number, channelMask = 0, ambisonic = false) =>
  createFormat({ encoding: 'pcm', sampleRate: 48000, channels, channelMask, ambisonic });

test.each([
  { mix: 'stereo to mono is the average', from: format(2), gains: [[0.5, 0.5]] },
  { mix: 'mono to stereo is a copy', from: format(1), gains: [[1], [1]] },
  { mix: '5.1 to stereo takes centre and surrounds at -3 dB, and no LFE', from: format(6, 0x3f), gains: [[0.414, 0, 0.293, 0, 0.293, 0], [0, 0.414, 0.293, 0, 0, 0.293]] },
  { mix: 'the mask, not the order, says which side a channel is on', from: format(3, 0x604), gains: [[0.5, 0.5, 0], [0.5, 0, 0.5]] },
  { mix: 'tracks without speakers are dealt left and right', from: format(4), gains: [[0.5, 0, 0.5, 0], [0, 0.5, 0, 0.5]] },
  { mix: 'B-format to mono is W', from: format(4, 0, true), gains: [[1, 0, 0, 0]] },
  { mix: 'stereo to quad leaves the back silent', from: format(2), gains: [[1, 0], [0, 1], [0, 0], [0, 0]] },
])('$mix', ({ from, gains }) => {
  const { mix } = changeChannels(from, { channels: gains.length })!;
  const gainOf = (row: (typeof mix)[number], channel: number) => row.find((part) => part.channel === channel)?.gain ?? 0;
  expect(mix.map((row) => gains[0]!.map((_, channel) => +gainOf(row, channel).toFixed(3)))).toEqual(gains);
}); // prettier-ignore

test('picked channels keep their speakers only in the standard order', () => {
  expect(changeChannels(format(6, 0x3f), { channels: [0, 1, 3] })!.channelMask).toBe(0xb);
  expect(changeChannels(format(6, 0x3f), { channels: [1, 0, 3] })!.channelMask).toBe(0);
  expect(() => changeChannels(format(2), { channels: [2] })).toThrow('There is no channel 3: the file has 2 channels.');
});

test('a limit on channels leaves a file within it alone', () => {
  expect(changeChannels(format(1), { mostChannels: 2 })).toBeUndefined();
  expect(changeChannels(format(6), { mostChannels: 2 })!.mix).toHaveLength(2);
});

test.each<[string, ExportOptions, number[], number[]]>([
  ['hard left in AmbiX', { decode: 'ambix' }, [1, 1, 0, 0], [1, 0]],
  ['hard right in AmbiX', { decode: 'ambix' }, [1, -1, 0, 0], [0, 1]],
  ['mid alone', { decode: 'mid-side' }, [1, 0], [0.5, 0.5]],
  ['mid and side on picked tracks', { decode: 'mid-side', channels: [3, 2] }, [9, 9, 0.25, 0.75], [0.5, 0.25]],
  ['three picked tracks, mixed down', { channels: [3, 0, 1], mostChannels: 2 }, [0.5, 0.25, 9, 0.75], [0.5, 0.25]],
])('%s lands on its side', (_, options, frame, sides) => {
  const { mix } = changeChannels(format(frame.length), options)!;
  expect(mix.map((parts) => sumOf(parts, ({ channel, gain }) => frame[channel]! * gain))).toEqual(sides);
});

test('decoding needs its channels, and gives only stereo', () => {
  expect(() => changeChannels(format(2), { decode: 'ambix' })).toThrow('Decoding AmbiX takes 4 channels, not 2.');
  expect(() => changeChannels(format(2), { decode: 'mid-side', channels: 1 })).toThrow('gives stereo');
});
