/** The real command, killed or interrupted at each step, and several of them at once. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bodyIn, everyChunk } from '../../support/chunks';
import { CLI, runCli, writeInto } from '../../support/paths';
import { needSystem } from '../../support/programs';
import { aged, scratchFolder } from '../../support/scratch';
import { open } from '../../support/wav';

const KILLER = pathToFileURL(resolve(import.meta.dirname, 'die-at-step.mjs')).href;
const OLD = everyChunk();

async function runUntil(step: number, folder: string, words: string, signal = 'SIGKILL') {
  const env = { ...process.env, DIE_AT_STEP: String(step), DIE_OF: signal };
  const child = spawn(process.execPath, ['--import', KILLER, CLI, ...words.split(' ')], { cwd: folder, env });
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  return { status, stderr, wasSignalled: stderr.includes('signalled') };
}

/** A second hard link makes every save one in place. */
function folderWithTake(hasTwin: boolean) {
  const folder = scratchFolder();
  const path = aged(writeInto(folder, 'take.wav', OLD));
  if (hasTwin) linkSync(path, join(folder, 'twin.wav'));
  return { folder, path };
}

const hiddenIn = (folder: string) => readdirSync(folder).filter((name) => name.startsWith('.'));

function contentOf(bytes: Uint8Array) {
  const { document, parsed } = open(bytes);
  const { offset, end } = parsed.audio.chunk!;
  const markers = document.markers.map(({ position, label }) => [position, label]);
  return { audio: Buffer.from(bytes).toString('hex', offset, end), fields: document.fields, markers };
}

test.each([
  ['a save', 'set take.wav ixml.note=Too-long-for-its-place', false, 4],
  ['a save in place', 'set take.wav ixml.note=Too-long-for-its-place', true, 12],
  ['a conversion over its own file', 'convert take.wav take.wav --force --to 300', false, 4],
])('%s that is killed at any step leaves the old file or the new', async (_, words, hasTwin, leastSteps) => {
  const { folder, path } = folderWithTake(hasTwin);
  const states = [];
  for (let isKilled = true; isKilled;) {
    aged(writeInto(folder, 'take.wav', OLD));
    isKilled = (await runUntil(states.length, folder, words)).wasSignalled;
    states.push(contentOf(readFileSync(path)));
  }
  expect(states.length).toBeGreaterThanOrEqual(leastSteps);
  expect(states.at(-1)).not.toEqual(contentOf(OLD));
  for (const state of states) expect([contentOf(OLD), states.at(-1)]).toContainEqual(state);
  expect(hiddenIn(folder)).toEqual([]);
});

test.each([
  ['SIGINT', 'set take.wav info.INAM=New'],
  ['SIGTERM', 'repair take.wav -o out.wav'],
  ['SIGHUP', 'convert take.wav out.wav --rate 8000'],
])('%s at any step of "%s" ends it tidily, with the work done or undone', async (signal, words) => {
  needSystem('linux', 'darwin');
  const { folder, path } = folderWithTake(false);
  const statuses = new Set();
  for (let step = 0, wasSignalled = true; wasSignalled; step++) {
    aged(writeInto(folder, 'take.wav', OLD));
    rmSync(join(folder, 'out.wav'), { force: true });
    const run = await runUntil(step, folder, words, signal);
    const isUntouched = readdirSync(folder).length === 1 && readFileSync(path).equals(OLD);
    expect([hiddenIn(folder), run.status]).toEqual([[], isUntouched ? 1 : 0]);
    statuses.add(run.status);
    ({ wasSignalled } = run);
  }
  expect(statuses.size).toBe(2);
});

test.each([
  ['by renaming', false],
  ['in place', true],
])('of many edits at once, saved %s among conversions and kills, each that succeeded is there', async (_, hasTwin) => {
  const { folder, path } = folderWithTake(hasTwin);
  const job = fc.record({
    converts: fc.constantFrom(false, false, false, true),
    step: fc.oneof(fc.constant(Infinity), fc.nat(hasTwin ? 20 : 4)),
  });
  const seed = Number(process.env.FUZZ_SEED ?? 1991);
  const jobs = fc.sample(fc.noBias(job), { seed, numRuns: Number(process.env.FUZZ_RUNS ?? 24) }).entries();
  const [added, copies, killed]: [string[], string[], number[]] = [[], [], []];
  async function work() {
    for (const [index, { converts, step }] of jobs) {
      const name = converts ? `${index}.wav` : `edit-${index}`;
      const words = converts ? `convert take.wav ${name}` : `marker add take.wav --at ${index % 400} --label ${name}`;
      const { status, stderr, wasSignalled } = await runUntil(step, folder, words);
      if (wasSignalled) killed.push(index);
      else if (status === 0) (converts ? copies : added).push(name);
      // A conversion refuses a source that changes under it, but an edit only has to wait.
      else expect([converts, stderr]).toEqual([true, expect.stringMatching(/another program/i)]);
    }
  }
  await Promise.all([work(), work(), work(), work()]);

  expect(runCli(folder, 'set', 'take.wav', 'info.INAM=Last').status).toBe(0);
  const { markers, problems } = open(readFileSync(path)).document;
  expect([markers.map(({ label }) => label), problems]).toEqual([expect.arrayContaining(added), []]);
  for (const name of ['take.wav', ...copies])
    expect(bodyIn(readFileSync(join(folder, name)), 'data')).toEqual(bodyIn(OLD, 'data'));
  expect(Math.min(added.length, killed.length)).toBeGreaterThan(1);
});
