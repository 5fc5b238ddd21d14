/** Other programs' view of a file that we wrote. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** `FILE` in the arguments stands for the file. */
export function readWith(program: string, wav: Uint8Array | string, ...args: string[]): Buffer {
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
  return {
    chapters: (chapters as { start: number; tags?: { title: string } }[]).map(({ start, tags }) => [
      start,
      tags?.title,
    ]),
    tags: (format.tags ?? {}) as Record<string, string>,
    frames: streams[0].duration_ts as number,
  };
}

export const exiftool = (wav: Uint8Array | string, ...options: string[]) =>
  JSON.parse(readWith('exiftool', wav, '-json', ...options, 'FILE').toString())[0];

/** Interleaved 16-bit samples. */
export const soxSamples = (wav: Uint8Array | string) =>
  readWith('sox', wav, '-D', '-t', 'wav', 'FILE', '-t', 's16', '-L', '-');
