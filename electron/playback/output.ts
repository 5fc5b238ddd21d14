/** The sound card, through node-web-audio-api. It is loaded on first use, so a machine without sound loses nothing else. */
import { createRequire } from 'node:module';
import { Failure } from '@shared/base/errors';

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

function library(): Library {
  return createRequire(import.meta.url)('node-web-audio-api') as Library;
}

export async function listDevices(): Promise<Device[]> {
  try {
    return (await library().mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'audiooutput');
  } catch {
    return [];
  }
}

/** Opens the named device, or the default one if that is gone, at the file's rate if it will take it. */
export async function openOutput(deviceName: string, sampleRate: number): Promise<Output> {
  const sinkId = deviceName ? (await listDevices()).find(({ label }) => label === deviceName)?.deviceId : undefined;
  const rates =
    sampleRate >= DEVICE_RATES.lowest && sampleRate <= DEVICE_RATES.highest ? [sampleRate, undefined] : [undefined];
  for (const rate of rates) {
    try {
      return new (library().AudioContext)({ sampleRate: rate, sinkId, latencyHint: 'playback' });
    } catch {
      continue;
    }
  }
  throw new Failure('unsupported', 'There is no audio output to play through. Everything else works without one.');
}
