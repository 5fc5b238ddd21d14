import { spawn } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { needSystem } from '../../support/programs';

export const CARD_RATE = 48000;
const FRAME_BYTES = 8;

/** A private PulseAudio with a stereo sink, and a recording of everything played into it. */
export async function startSoundCard(runtimeFolder: string, user: { uid?: number; gid?: number } = {}) {
  needSystem('linux');
  mkdirSync(runtimeFolder, { recursive: true, mode: 0o700 });
  const { PULSE_SERVER, ...inherited } = process.env;
  const options = { ...user, env: { ...inherited, HOME: runtimeFolder, XDG_RUNTIME_DIR: runtimeFolder } };
  const sink = `module-null-sink sink_name=test format=float32le rate=${CARD_RATE} channels=2`;
  const modules = ['-L', 'module-native-protocol-unix', '-L', sink];
  const server = spawn('pulseaudio', ['-n', '--daemonize=no', '--exit-idle-time=-1', ...modules], {
    ...options,
    stdio: 'ignore',
  });
  await expect.poll(() => existsSync(join(runtimeFolder, 'pulse/native'))).toBe(true);

  const format = ['--format=float32le', `--rate=${CARD_RATE}`, '--channels=2', '--latency-msec=10'];
  const recorder = spawn('parec', ['-d', 'test.monitor', ...format], {
    ...options,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const blocks: Buffer[] = [];
  const arrivals: { time: number; frames: number }[] = [];
  let bytes = 0;
  recorder.stdout.on('data', (block: Buffer) => {
    blocks.push(block);
    arrivals.push({ time: Date.now(), frames: (bytes += block.length) / FRAME_BYTES });
  });

  return {
    /** An idle sink takes up to two seconds to begin. */
    ready: () => expect.poll(() => arrivals.length).toBeGreaterThan(20),
    /** Interleaved stereo, from a frame of the recording on. */
    samples(from = 0) {
      const all = Buffer.concat(blocks);
      return new Float32Array(
        Uint8Array.from(all.subarray(from * FRAME_BYTES, all.length - (all.length % FRAME_BYTES))).buffer,
      );
    },
    frames: () => Math.floor(bytes / FRAME_BYTES),
    /** The frame of the recording that was sounding at a time. Blocks only ever arrive late, so the earliest nearby one tells. */
    frameAt(time: number) {
      const nearby = arrivals.filter((arrival) => Math.abs(arrival.time - time) < 250);
      return Math.round(
        Math.max(...nearby.map((arrival) => arrival.frames + ((time - arrival.time) * CARD_RATE) / 1000)),
      );
    },
    stop() {
      recorder.kill();
      server.kill();
    },
  };
}

export type SoundCard = Awaited<ReturnType<typeof startSoundCard>>;
