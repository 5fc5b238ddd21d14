/** Other programs' view of a file that we wrote. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import wavefile from 'wavefile';
import { need } from './programs';

/** `FILE` in the arguments stands for the file. */
export function readWith(program: string, wav: Uint8Array | string, ...args: string[]): Buffer {
  need(program);
  const folder = mkdtempSync(join(tmpdir(), 'cuewright-'));
  const path = typeof wav === 'string' ? wav : join(folder, 'read.wav');
  try {
    if (typeof wav !== 'string') writeFileSync(path, wav);
    return execFileSync(
      program,
      args.map((word) => (word === 'FILE' ? path : word)),
      { stdio: 'pipe', maxBuffer: 2 ** 28 },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function ffprobe(wav: Uint8Array | string) {
  const options = '-v error -show_chapters -show_format -show_streams -of json FILE'.split(' ');
  const { chapters, format, streams } = JSON.parse(readWith('ffprobe', wav, ...options).toString());
  const { codec_name: codec, sample_rate: rate, channels, duration_ts: frames } = streams[0];
  return {
    chapters: (chapters as { start: number; tags?: { title: string } }[]).map(
      ({ start, tags }) => [start, tags?.title] as const,
    ),
    tags: (format.tags ?? {}) as Record<string, string>,
    stream: `${codec},${rate},${channels}`,
    frames: frames as number,
  };
}

export const chaptersOf = (wav: Uint8Array | string) =>
  ffprobe(wav).chapters.map(([frame, label = '']) => ({ frame, label }));

export const exiftool = (wav: Uint8Array | string, ...options: string[]) =>
  JSON.parse(readWith('exiftool', wav, '-json', ...options, 'FILE').toString())[0];

export const sndfileInfo = (wav: Uint8Array | string) =>
  readWith('sndfile-info', wav, '--broadcast', 'FILE').toString();

/** A square PNG, as ffmpeg draws it. */
export const testCard = (size: number) =>
  readWith(
    'ffmpeg',
    '',
    ...`-v error -f lavfi -i testsrc2=${size}x${size} -frames:v 1 -c png -f image2pipe -`.split(' '),
  );

/** Interleaved 16-bit samples. */
export const soxSamples = (wav: Uint8Array | string) =>
  readWith('sox', wav, '-D', '-t', 'wav', 'FILE', '-t', 's16', '-L', '-');

/** The same, as numbers. */
export function samplesBySox(wav: Uint8Array | string) {
  const raw = soxSamples(wav);
  return Array.from({ length: raw.length / 2 }, (_, index) => raw.readInt16LE(index * 2));
}

// The package is CommonJS, so its class cannot be imported by name.
export const { WaveFile } = wavefile;
