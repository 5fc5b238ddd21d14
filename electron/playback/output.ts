/** The sound card, through node-web-audio-api. It is loaded on first use, so a machine without sound loses nothing else. */
import { Failure, messageOf } from '@shared/base/errors';
import { codeOf } from '../files/explain';

interface Node {
  connect(destination: unknown): void;
  disconnect(): void;
}

export interface Source extends Node {
  buffer: Block | null;
  start(time: number): void;
}

export interface Fader extends Node {
  readonly gain: {
    cancelScheduledValues(time: number): void;
    setValueAtTime(value: number, time: number): void;
    linearRampToValueAtTime(value: number, time: number): void;
  };
}

interface Block {
  copyToChannel(samples: Float32Array, channel: number): void;
}

/** The part of an `AudioContext` that we use. The library's own types need the DOM's, which this layer must not see. */
export interface Output {
  readonly sampleRate: number;
  readonly currentTime: number;
  readonly outputLatency: number;
  readonly destination: unknown;
  createBuffer(channels: number, frames: number, sampleRate: number): Block;
  createBufferSource(): Source;
  createGain(): Fader;
  close(): Promise<void>;
}

interface Device {
  readonly deviceId: string;
  readonly kind: string;
  readonly label: string;
}

interface Library {
  AudioContext: new (options: { sampleRate?: number; sinkId?: string; latencyHint: number | string }) => Output;
  mediaDevices: { enumerateDevices(): Promise<Device[]> };
}

const DEVICE_RATES = { lowest: 8000, highest: 192000 };

/** What a failure to load the library means for the user. Windows does not say which part it misses. */
export function whyNotLoaded(error: unknown, platform = process.platform): string {
  const cause = messageOf(error).split('\n', 1)[0]!;
  if (platform === 'win32' && /module (could )?not (be )?found|ERR_DLOPEN/i.test(`${cause} ${codeOf(error)}`))
    return 'Playing needs VCRUNTIME140.dll. Install the Microsoft Visual C++ Redistributable, and start Cuewright again.';
  return `The sound library could not be loaded: ${cause}`;
}

async function library(): Promise<Library> {
  // Named at run time, or the type checker would take in the DOM with the library's own types.
  const name = 'node-web-audio-api';
  return (import(/* @vite-ignore */ name) as Promise<Library>).catch((error: unknown) => {
    throw new Failure('unsupported', whyNotLoaded(error));
  });
}

export async function listDevices(): Promise<Device[]> {
  try {
    return (await (await library()).mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'audiooutput');
  } catch {
    // Playing says why.
    return [];
  }
}

/** Opens the named device, or the default one if that is gone, at the file's rate if it will take it. */
export async function openOutput(deviceName: string, sampleRate: number): Promise<Output> {
  const { AudioContext } = await library();
  const sinkId = deviceName ? (await listDevices()).find(({ label }) => label === deviceName)?.deviceId : undefined;
  const rates =
    sampleRate >= DEVICE_RATES.lowest && sampleRate <= DEVICE_RATES.highest ? [sampleRate, undefined] : [undefined];
  let cause = '';
  for (const rate of rates) {
    try {
      return new AudioContext({ sampleRate: rate, sinkId, latencyHint: 'playback' });
    } catch (error) {
      cause = messageOf(error).split('\n', 1)[0]!;
    }
  }
  const isAbsent = /not ?available|no (default )?(output )?device/i.test(cause) || (await listDevices()).length === 0;
  const what = isAbsent ? 'There is no audio output to play through.' : `The audio output cannot be opened: ${cause}.`;
  throw new Failure('unsupported', `${what} Everything else works without one.`);
}
