/** Files of other formats, made by other programs. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { missedOnLoading, need } from './programs';

/** Runs a command line, split at spaces, among `files`, and returns the file that its last word names. */
export function made(command: string, files: Record<string, Uint8Array | string>) {
  const cwd = mkdtempSync(join(tmpdir(), 'cuewright-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const [program, ...args] = command.split(/\s+/);
    need(program!);
    if (missedOnLoading) return Buffer.alloc(0);
    execFileSync(program!, args, { cwd, stdio: 'pipe' });
    return readFileSync(join(cwd, args.at(-1)!));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export const byFfmpeg = (wav: Uint8Array, options: string, files = {}) =>
  made(`ffmpeg -v error -i in.wav ${options}`, { 'in.wav': wav, ...files });

export const byFlac = (wav: Uint8Array, options = '', files = {}) =>
  made(`flac -s --lax --no-padding ${options} in.wav -o out.flac`, { 'in.wav': wav, ...files });

export const png = () => made('ffmpeg -v error -f lavfi -i testsrc=s=64x64 -frames:v 1 out.png', {});
