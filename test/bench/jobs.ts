/** The jobs beside plain conversion, each against its fastest peer. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../support/paths';
import { cuewright, duration, medians, recording, tool, writing, type Bench } from './measure';

interface Race {
  job: string;
  /** `IN` and `OUT` stand for the files. */
  ours: string;
  ffmpeg: string;
  extension?: string;
  onOneCore?: boolean;
  floor: number;
  aim: number;
}

const SILENCE = '-af silencedetect -f null -';
const RACES: Record<string, Race> = {
  core: {
    job: '48 to 44.1 kHz, 16 bits, both on one core',
    ours: 'convert IN OUT --rate 44100 --encoding pcm16',
    ffmpeg: '-af aresample=44100:resampler=soxr:osf=s16:dither_method=triangular OUT',
    onOneCore: true,
    floor: 2.5,
    aim: 3.5,
  },
  pulldown: {
    job: 'Pull-down to 47,952 Hz, 24 bits',
    ours: 'convert IN OUT --rate 47952',
    ffmpeg: '-af aresample=47952:resampler=soxr:precision=28 -c:a pcm_s24le OUT',
    floor: 2,
    aim: 3,
  },
  ms: {
    job: 'Microsoft ADPCM',
    ours: 'convert IN OUT --encoding ms-adpcm',
    ffmpeg: '-c:a adpcm_ms OUT',
    floor: 1.5,
    aim: 3,
  },
  ima: {
    job: 'IMA ADPCM',
    ours: 'convert IN OUT --encoding ima-adpcm',
    ffmpeg: '-c:a adpcm_ima_wav OUT',
    floor: 2,
    aim: 3,
  },
  silence: { job: 'Finding silence', ours: 'marker detect IN silence --dry-run', ffmpeg: SILENCE, floor: 3, aim: 6 },
  loudness: {
    job: 'Loudness and true peak',
    ours: 'loudness IN',
    ffmpeg: '-af ebur128=peak=true -f null -',
    floor: 4,
    aim: 8,
  },
  flac: { job: 'FLAC', ours: 'convert IN OUT', ffmpeg: 'OUT', extension: 'flac', floor: 0.4, aim: 1 },
  mp3: {
    job: 'MP3, 192 kbit/s',
    ours: 'convert IN OUT --bitrate 192',
    ffmpeg: '-b:a 192k OUT',
    extension: 'mp3',
    floor: 0.6,
    aim: 1,
  },
};

function race({ job, ours, ffmpeg, extension = 'wav', onOneCore, floor, aim }: Race): Bench {
  return async (folder) => {
    const files: Record<string, string> = {
      IN: recording(folder, { seconds: 600 }),
      OUT: join(folder, `out.${extension}`),
    };
    const running = (program: string[], words: string) => {
      const [first, ...rest] = [...(onOneCore ? ['taskset', '-c', '0'] : []), ...program];
      return writing(files.OUT!, () => tool(first!, ...rest, ...words.split(' ').map((word) => files[word] ?? word)));
    };
    const times = await medians(extension === 'wav' ? 7 : 3, {
      ours: running([process.execPath, CLI], ours),
      theirs: running(['ffmpeg'], `-v error -i IN ${ffmpeg}`),
    });
    const measured = `${duration(times.ours)}; ffmpeg ${duration(times.theirs)}`;
    return { job, measured, result: times.theirs / times.ours, unit: 'x', better: 'higher', floor, aim };
  };
}

const small: Bench = async (folder) => {
  const [first, out] = [recording(folder, { seconds: 2 }), join(folder, 'out')];
  const names = Array.from({ length: 500 }, (_, index) => `${index}.wav`);
  const paths = names.map((name) => join(folder, name));
  for (const path of paths) copyFileSync(first, path);
  const { ours, sox } = await medians(3, {
    ours: writing(out, () => cuewright('convert', ...paths, '--into', out, '--rate', 44100, '--encoding', 'pcm16')),
    sox: writing(out, () => {
      mkdirSync(out);
      for (const name of names) tool('sox', join(folder, name), '-r', 44100, '-b', 16, join(out, name));
    }),
  });
  return {
    job: '500 two-second files to 44.1 kHz, 16 bits',
    measured: `${duration(ours)}; SoX on each ${duration(sox)}`,
    result: sox / ours,
    unit: 'x',
    better: 'higher',
    floor: 3,
    aim: 6,
  };
};

export const JOBS = { ...Object.fromEntries(Object.entries(RACES).map(([name, each]) => [name, race(each)])), small };
