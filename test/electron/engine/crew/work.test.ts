import { expect, test } from 'vitest';
import { createFormat } from '@shared/samples/codecs';
import { startWork } from '../../../../electron/engine/crew/work';
import { convert, noise } from '../../../support/convert';
import { open, synthesise } from '../../../support/wav';

test('two conversions that take turns on one thread write what each would alone', () => {
  const wav = synthesise({ sampleRate: 48000 }, 4800, noise);
  const { sources, document } = open(wav);
  const jobs = [44100, 32000].map((sampleRate) => {
    const to = createFormat({ encoding: 'float', channels: 1, sampleRate });
    const conversion = { audio: document.audio, from: document.format, to, gain: 1, dither: 'none' as const };
    const bytes = Buffer.alloc((sampleRate / 10) * to.blockBytes);
    const tools = { sources, write: bytes.set.bind(bytes), metNonNumbers: new Uint8Array(1) };
    return { to, bytes, half: sampleRate / 20, run: startWork({ kind: 'convert', conversion }, tools) };
  });
  for (const turn of [0, 1]) for (const { run, half } of jobs) run({ start: turn * half, end: (turn + 1) * half });
  for (const { to, bytes } of jobs) expect(bytes.equals(convert(wav, {}, { to }).bytes)).toBe(true);
});
