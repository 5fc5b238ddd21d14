/** From starting the program to pixels on the screen, seen from outside, so that no debugger slows either side. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { findRuntime, sandboxFlags } from '../../build/runtime';
import { ROOT } from '../../build/script';
import { privateEnvironment } from '../e2e/support/app';
import { startDisplay } from '../e2e/support/display';
import { duration, medians, percentile, recording, type Bench } from './measure';

/** The waveform's colour, in which the empty page is painted too. */
const WAVE = [0x3f, 0x9d, 0xb3];
/** The colour of its core, which is all that some rows cross. */
const CORE = [0x14, 0x65, 0x7a];
const IDLE_MS = 3000;

const EMPTY_APP = `const { app, BrowserWindow } = require('electron');
app.setPath('userData', process.env.CUEWRIGHT_DATA);
app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 800 }).loadFile(__dirname + '/index.html'));`;

function emptyApp(parent: string) {
  const folder = join(parent, 'empty');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "productName": "Empty", "version": "1.0.0", "main": "main.cjs" }');
  writeFileSync(join(folder, 'main.cjs'), EMPTY_APP);
  writeFileSync(join(folder, 'index.html'), `<body style="background: rgb(${WAVE.join()})">`);
  return folder;
}

/** Whether some row of the screen, an XWD file, has 500 pixels of those colours. */
function showsWave(screen: number) {
  const header = Buffer.alloc(80);
  readSync(screen, header, 0, header.length, 0);
  const [start, height] = [header.readUInt32BE(0) + 12 * header.readUInt32BE(76), header.readUInt32BE(20)];
  const row = Buffer.alloc(header.readUInt32BE(48));
  const isNear = (colour: number[], at: number) =>
    Math.abs(row[at + 2]! - colour[0]!) + Math.abs(row[at + 1]! - colour[1]!) + Math.abs(row[at]! - colour[2]!) < 40;
  for (let y = 0; y < height; y += 40) {
    readSync(screen, row, 0, row.length, start + y * row.length);
    let count = 0;
    for (let at = 0; at < row.length; at += 4) if (isNear(WAVE, at) || isNear(CORE, at)) count++;
    if (count >= 500) return true;
  }
  return false;
}

/** The proportional set size of every process in a group, which counts shared pages once. */
function megabytesOf(group: number) {
  const sizes = readdirSync('/proc').map((pid) => {
    try {
      if (Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ')[2]) !== group) return 0;
      return Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))![1]);
    } catch {
      return 0;
    }
  });
  return (sizes.reduce((sum, size) => sum + size) * 1024) / 1e6;
}

export const launch: Bench = async (folder) => {
  const { executable } = await findRuntime();
  const display = await startDisplay('-fbdir', folder);
  const screen = openSync(join(folder, 'Xvfb_screen0'), 'r');
  const env = privateEnvironment(display.name, folder);
  const memory = { ours: [] as number[], empty: [] as number[] };
  const starting =
    (sizes: number[], ...args: string[]) =>
    async () => {
      while (showsWave(screen)) await setTimeout(10);
      const start = performance.now();
      const child = spawn(executable, [...sandboxFlags(), ...args], { env, stdio: 'ignore', detached: true });
      try {
        while (!showsWave(screen)) {
          if (performance.now() - start > 30_000) throw new Error('No window appeared.');
          await setTimeout(10);
        }
        const time = performance.now() - start;
        await setTimeout(IDLE_MS);
        sizes.push(megabytesOf(child.pid!));
        return time;
      } finally {
        process.kill(-child.pid!, 'SIGKILL');
        await once(child, 'exit');
      }
    };
  try {
    const { ours, empty } = await medians(7, {
      ours: starting(memory.ours, ROOT, recording(folder, { seconds: 600, markers: 20 })),
      empty: starting(memory.empty, emptyApp(folder)),
    });
    const idle = (sizes: number[]) => `${percentile(sizes, 0.5).toFixed(0)} MB`;
    return {
      job: "Launch to a file's waveform, against an empty Electron window",
      measured: `${duration(ours)}, then ${idle(memory.ours)} idle; empty ${duration(empty)} and ${idle(memory.empty)}`,
      result: ours / empty,
      unit: 'x',
      better: 'lower',
      floor: 2,
      aim: 1.3,
    };
  } finally {
    closeSync(screen);
    display.stop();
  }
};
