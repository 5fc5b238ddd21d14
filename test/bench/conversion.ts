import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toDecibels } from '@shared/base/numbers';
import { CLI } from '../support/paths';
import { synthesise } from '../support/wav';
import { cuewright, duration, medians, recording, SECOND, tool, writing, type Bench } from './measure';

const TO_16_BITS = ['--encoding', 'pcm16', '--dither', 'tpdf'];

export function race(from: number, to: number): Bench {
  return async (folder) => {
    const input = recording(folder, { seconds: (1800 * 48000) / from, rate: from });
    const out = join(folder, 'out.wav');
    const filter = `aresample=${from === to ? '' : `${to}:resampler=soxr:`}osf=s16:dither_method=triangular`;
    const { ours, sox, ffmpeg } = await medians(5, {
      ours: writing(out, () => cuewright('convert', input, out, ...TO_16_BITS, '--rate', to)),
      sox: writing(out, () => tool('sox', input, '-b', 16, '-r', to, out)),
      ffmpeg: writing(out, () => tool('ffmpeg', '-v', 'error', '-i', input, '-af', filter, out)),
    });
    return {
      job: `${from === to ? '24 to 16 bits' : `${from / 1000} to ${to / 1000} kHz, 16 bits`}, against the faster peer`,
      measured: `${duration(ours)}; ffmpeg ${duration(ffmpeg)}, SoX ${duration(sox)}`,
      result: Math.min(sox, ffmpeg) / ours,
      unit: 'x',
      better: 'higher',
      floor: 1.5,
      aim: 3,
    };
  };
}

const LEVEL = 0.9;
const TONES = [
  [48000, 44100, [997, 10000, 20000, 22100, 23000]],
  [96000, 44100, [997, 20000, 30000]],
  [44100, 48000, [997, 20000]],
  [44100, 8000, [997, 5000]],
  [48000, 47952, [997, 20000]],
  [48000, 44056, [997, 19000]],
] as const;

/** Fits the tone to the middle second of three, and measures what is left. */
function resampleTone(folder: string, from: number, to: number, hertz: number) {
  const [input, out] = [join(folder, 'tone.wav'), join(folder, 'out.wav')];
  const tone = (frame: number) => LEVEL * Math.sin((2 * Math.PI * hertz * frame) / from);
  writeFileSync(input, synthesise({ encoding: 'float', sampleRate: from }, from * 3, tone));
  cuewright('convert', input, out, '--rate', to, '--force');
  const second = new Float32Array(new Uint8Array(readFileSync(out).subarray(-to * 8, -to * 4)).buffer);
  const step = (2 * Math.PI * hertz) / to;
  const share = (wave: (angle: number) => number) =>
    hertz > to / 2 ? 0 : (2 / to) * second.reduce((sum, sample, n) => sum + sample * wave(step * n), 0);
  const [sine, cosine] = [share(Math.sin), share(Math.cos)];
  const rest = second.reduce(
    (sum, sample, n) => sum + (sample - sine * Math.sin(step * n) - cosine * Math.cos(step * n)) ** 2,
    0,
  );
  return {
    noise: toDecibels(Math.sqrt((2 * rest) / to)),
    droop: sine && Math.abs(toDecibels(sine / LEVEL)),
    delay: sine && Math.abs(cosine / sine / step),
  };
}

export const quality: Bench = async (folder) => {
  const results = TONES.flatMap(([from, to, tones]) => tones.map((hertz) => resampleTone(folder, from, to, hertz)));
  const worst = (key: keyof (typeof results)[0]) => Math.max(...results.map((result) => result[key]));
  if (worst('droop') > 0.1 || worst('delay') > 0.001) throw new Error('The resampler is not flat, or not on time.');
  return {
    job: `Resampler noise and aliasing, worst of ${results.length} tones`,
    measured: `Flat to 20 kHz within ${worst('droop').toPrecision(1)} dB; delay ${worst('delay').toExponential(0)} frames`,
    result: worst('noise'),
    unit: ' dBFS',
    better: 'lower',
    floor: -120,
    aim: -135,
  };
};

export const memory: Bench = async (folder) => {
  const report = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const [small, large] = [5e8, 5e9].map((size) => {
    const [input, out] = [recording(folder, { seconds: Math.round(size / SECOND) }), join(folder, 'out.wav')];
    const command = [CLI, 'convert', input, out, ...TO_16_BITS, '--rate', 44100];
    const printed = tool(process.execPath, '--import', report, ...command);
    for (const path of [input, out]) rmSync(path);
    return Math.round((Number(printed.trim().split('\n').at(-1)) * 1024) / 1e6);
  }) as [number, number];
  return {
    job: 'Peak memory of a conversion',
    measured: `${small} MB at 500 MB, ${large} MB at 5 GB`,
    result: Math.max(small, large),
    unit: ' MB',
    better: 'lower',
    floor: 250,
  };
};
