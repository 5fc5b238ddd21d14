import { expect, test } from 'vitest';
import { spectrogram } from '@shared/dsp/waveform/spectrogram';
import { heightOf } from '@shared/dsp/waveform/spectrogram-scale';
import { open, synthesise } from '../../../support/wav';

const [columns, rows] = [40, 100];

test('each tone shows in its channel, at its time, frequency and level', () => {
  const { sources, document } = open(
    synthesise({ channels: 2, encoding: 'float' }, 96000, (frame, channel) => {
      const phase = (2 * Math.PI * frame) / 48000;
      return channel === 0 ? Math.sin(750 * phase) : frame < 48000 ? 0 : Math.sin(9000 * phase) / 1000;
    }),
  );
  const levels = spectrogram(sources, document, {
    start: 0,
    end: 96000,
    columns,
    rows,
    channels: [0, 1],
    scale: 'mel',
  });
  const brightest = (channel: number, column: number) => {
    const lane = Array.from({ length: rows }, (_, row) => levels[(channel * rows + row) * columns + column]!);
    return { row: lane.indexOf(Math.max(...lane)), level: Math.max(...lane) };
  };
  const rowOf = (hertz: number) => Math.floor((1 - heightOf(hertz, 48000, 'mel')) * rows);
  expect(brightest(0, 10)).toEqual({ row: rowOf(750), level: 255 });
  expect(brightest(1, 18).level).toBe(0);
  expect(brightest(1, 21).row).toBe(rowOf(9000));
  expect(Math.abs(brightest(1, 21).level - 127.5)).toBeLessThan(1);
});

test('the linear scale runs evenly up to half the sample rate', () => {
  const bat = (frame: number) => Math.sin((2 * Math.PI * 143_000 * frame) / 384_000) / 2;
  const { sources, document } = open(synthesise({ sampleRate: 384_000 }, 20_000, bat));
  const view = { start: 0, end: 20_000, columns: 1, rows: 96, channels: [0], scale: 'linear' } as const;
  const levels = spectrogram(sources, document, view);
  // Each row is 2 kHz, counted down from 192 kHz.
  expect(levels.indexOf(Math.max(...levels))).toBe(24);
});

test('the audio read for a view does not grow with its length', () => {
  const { sources, document } = open(synthesise({}, 2_000_000, () => 0));
  const bytesRead = (end: number) => {
    let total = 0;
    spectrogram({ ...sources, readInto: (_source, _offset, target) => (total += target.length) }, document, {
      start: 10000,
      end,
      columns,
      rows,
      channels: [0],
      scale: 'mel',
    });
    return total;
  };
  expect(bytesRead(1_900_000)).toBe(bytesRead(400_000));
});
