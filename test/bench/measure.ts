import { execFileSync } from 'node:child_process';
import { closeSync, fsyncSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../support/paths';
import { chunk, fmt, u32 } from '../support/wav';

export interface Row {
  job: string;
  measured: string;
  result: number;
  unit: string;
  better: 'higher' | 'lower';
  floor: number;
  aim?: number;
}

/** Works in a folder that is removed afterwards. */
export type Bench = (folder: string) => Promise<Row>;

export function tool(program: string, ...args: (string | number)[]) {
  return execFileSync(program, args.map(String), {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  });
}

export const cuewright = (...args: (string | number)[]) => tool(process.execPath, CLI, ...args);

export function percentile(values: number[], fraction: number) {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * fraction)]!;
}

export async function timed(job: () => unknown) {
  const start = performance.now();
  await job();
  return performance.now() - start;
}

/** The median of each runner's results. They take turns, so that a slow spell of the machine hits them all. */
export async function medians<Name extends string>(rounds: number, runners: Record<Name, () => Promise<number>>) {
  const results = new Map(Object.keys(runners).map((name) => [name as Name, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, values] of results) values.push(await runners[name]());
  }
  return Object.fromEntries([...results].map(([name, values]) => [name, percentile(values, 0.5)])) as Record<
    Name,
    number
  >;
}

/** Times a job that writes `path`, and removes that outside the clock, syncing so that the next job does not pay. */
export const writing = (path: string, job: () => unknown) => () =>
  timed(job).finally(() => {
    rmSync(path, { recursive: true, force: true });
    tool('sync');
  });

export function duration(ms: number) {
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

/** Bytes in a second of `recording` at 48 kHz. */
export const SECOND = 48000 * 6;

/** Pink noise and a tone in 24 bits, with evenly spaced markers; every fourth is a region. Synced, and cached. */
export function recording(folder: string, { seconds = 60, rate = 48000, markers = 0, channels = 2 }) {
  const path = join(folder, `${seconds}s-${markers}.wav`);
  const loop = join(folder, 'loop.raw');
  const synthesis = 'synth 20 pinknoise sine 440 gain -9'.split(' ');
  tool('sox', ...`-R -n -r ${rate} -b 24 -c ${channels} -e signed -L`.split(' '), loop, ...synthesis);
  const frames = seconds * rate;
  const step = Math.floor(frames / (markers + 1));
  const ids = Array.from({ length: markers }, (_, index) => index + 1);
  const each = (entry: (id: number) => Buffer, every = 1) =>
    Buffer.concat(ids.filter((id) => id % every === 0).map(entry));
  const lists = Buffer.concat([
    chunk(
      'cue ',
      u32(markers),
      each((id) => Buffer.concat([u32(id, id * step), Buffer.from('data'), u32(0, 0, id * step)])),
    ),
    chunk(
      'LIST',
      'adtl',
      each((id) => chunk('labl', u32(id), `Take ${id}\0`)),
      each((id) => chunk('ltxt', u32(id, step >> 1), 'rgn ', u32(0, 0)), 4),
    ),
  ]);
  const size = frames * 3 * channels;
  const isWide = size + lists.length + 36 > 0xffffffff;
  const wideSizes = Buffer.from(BigUint64Array.from([size + lists.length + 72, size, frames], BigInt).buffer);
  const header = isWide
    ? ['RF64', u32(-1), 'WAVE', chunk('ds64', wideSizes, u32(0))]
    : ['RIFF', u32(size + lists.length + 36), 'WAVE'];

  const file = openSync(path, 'w');
  for (const part of [...header, fmt({ bits: 24, channels, rate }), 'data', u32(isWide ? -1 : size)])
    writeSync(file, Buffer.from(part));
  const samples = readFileSync(loop);
  for (let done = 0; done < size;) done += writeSync(file, samples, 0, Math.min(samples.length, size - done));
  writeSync(file, lists);
  fsyncSync(file);
  closeSync(file);
  return path;
}
