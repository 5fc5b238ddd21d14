/** Runs the user's own ffmpeg: without a shell, on one local file, and not for ever. */
import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { Failure } from '@shared/base/errors';
import { cancelled } from '../task';

export interface FfmpegInput {
  readonly program: string;
  readonly path: string;
  /** Named, so that no file can pass itself off as a playlist and have others read. */
  readonly demuxer: string;
  readonly signal?: AbortSignal;
  /** How long it may give nothing. It gets three times that in all, and once more for each megabyte of the file. */
  readonly patienceMs?: number;
}

const PATIENCE_MS = 20_000;
const MOST_LOG_CHARACTERS = 2 ** 18;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** An app that the Finder starts does not get the shell's PATH. */
const MAC_FOLDERS = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin'];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Never from the working folder, which may be a stranger's card. */
export function findFfmpeg(): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...(process.platform === 'darwin' ? MAC_FOLDERS : [])];
  const name = process.platform === 'win32' ? 'ffmpeg.exe' : 'ffmpeg';
  return folders
    .map((folder) => join(folder.replaceAll('"', ''), name))
    .find((path) => isAbsolute(path) && isProgram(path));
}

/** Hands what ffmpeg writes to `take`, and returns its log and whether it ended well. */
export function runFfmpeg(
  { program, path, demuxer, signal, patienceMs = PATIENCE_MS }: FfmpegInput,
  outputOptions: readonly string[],
  take: (bytes: Buffer) => void,
): Promise<{ log: string; succeeded: boolean }> {
  const input = ['-protocol_whitelist', 'file', '-f', demuxer, '-i', `file:${resolve(path)}`];
  const limitMs = Math.min(LONGEST_TIMER_MS, patienceMs * (3 + statSync(path).size / 1e6));
  return new Promise((done, fail) => {
    const child = spawn(program, ['-nostdin', '-hide_banner', '-nostats', ...input, ...outputOptions, 'pipe:1'], {
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    });
    let log = '';
    const finish = (): void => {
      for (const timer of [silence, limit]) clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      child.kill('SIGKILL');
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const stop = (error: unknown): void => {
      finish();
      fail(error);
    };
    const cancel = (): void => stop(cancelled());
    const giveUp = (): void =>
      stop(new Failure('unsupported', 'ffmpeg took too long over this file, and was stopped.'));
    const [silence, limit] = [setTimeout(giveUp, patienceMs), setTimeout(giveUp, limitMs)];
    signal?.addEventListener('abort', cancel);
    child.on('error', (error) => stop(new Failure('unsupported', `ffmpeg could not be started (${error.message}).`)));
    child.stderr.setEncoding('utf8').on('data', (text) => log.length < MOST_LOG_CHARACTERS && (log += text));
    child.stdout.on('data', (bytes: Buffer) => {
      silence.refresh();
      try {
        if (!child.killed) take(bytes);
      } catch (error) {
        stop(error);
      }
    });
    child.on('close', (code) => {
      finish();
      done({ log, succeeded: code === 0 });
    });
    if (signal?.aborted) cancel();
  });
}
