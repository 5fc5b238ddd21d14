import type { ExportOptions } from './options';

export interface Preset {
  /** Its name on the command line. */
  readonly id: string;
  readonly name: string;
  readonly options: ExportOptions;
}

export const PRESETS: readonly Preset[] = [
  { id: 'cd', name: 'CD', options: { container: 'RIFF', encoding: 'pcm16', sampleRate: 44100, channels: 2 } },
  {
    id: 'broadcast',
    name: 'Broadcast 48 kHz/24',
    options: { container: 'RIFF', encoding: 'pcm24', sampleRate: 48000, metadata: 'broadcast' },
  },
  { id: 'dj', name: 'DJ player', options: { container: 'RIFF', encoding: 'pcm24', sampleRate: 44100, channels: 2 } },
  {
    id: 'game',
    name: 'Game engine',
    options: { container: 'RIFF', encoding: 'pcm16', sampleRate: 44100, mostChannels: 2 },
  },
  {
    id: 'morphagene',
    name: 'Morphagene reel',
    options: { container: 'RIFF', encoding: 'float32', sampleRate: 48000, channels: 2, metadata: 'plain-cues' },
  },
  {
    id: 'telephone',
    name: 'Telephone mu-law',
    options: { container: 'RIFF', encoding: 'mulaw', sampleRate: 8000, channels: 1 },
  },
  { id: 'bare', name: 'Bare 44-byte header', options: { container: 'RIFF', metadata: 'bare' } },
];

export function presetOptions(id: string | undefined): ExportOptions | undefined {
  return PRESETS.find((preset) => preset.id === id)?.options;
}
