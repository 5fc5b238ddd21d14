import type { ExportSettings } from './options';

export interface Preset {
  /** Its name on the command line. */
  readonly id: string;
  readonly name: string;
  readonly options: ExportSettings;
}

export const PRESETS: readonly Preset[] = [
  { id: 'cd', name: 'CD', options: { container: 'RIFF', encoding: 'pcm16', sampleRate: 44100, channels: 2 } },
  {
    id: 'broadcast',
    name: 'Broadcast 48 kHz/24',
    options: { container: 'RIFF', encoding: 'pcm24', sampleRate: 48000, metadata: 'broadcast' },
  },
  {
    id: 'r128',
    name: 'EBU R128',
    options: {
      container: 'RIFF',
      encoding: 'pcm24',
      sampleRate: 48000,
      metadata: 'broadcast',
      loudness: -23,
      truePeak: -1,
    },
  },
  {
    id: 'podcast',
    name: 'Podcast MP3',
    options: { type: 'mp3', bitrate: 128, sampleRate: 44100, mostChannels: 2, loudness: -16, truePeak: -1 },
  },
  { id: 'dj', name: 'DJ player', options: { container: 'RIFF', encoding: 'pcm24', sampleRate: 44100, channels: 2 } },
  {
    id: 'game',
    name: 'Game engine',
    options: { container: 'RIFF', encoding: 'pcm16', sampleRate: 44100, mostChannels: 2 },
  },
  { id: 'game-ogg', name: 'Game Ogg', options: { type: 'ogg', bitrate: 160, sampleRate: 44100, mostChannels: 2 } },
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

/** By its id or its name, in any letter case. */
export function findPreset(presets: readonly Preset[], wanted: string): Preset | undefined {
  return presets.find(({ id, name }) => [id, name].some((text) => text.toLowerCase() === wanted.trim().toLowerCase()));
}

/** One that the user has saved goes by its name. */
export function ownPresets(saved: readonly Omit<Preset, 'id'>[]): Preset[] {
  return saved.map((preset) => ({ ...preset, id: preset.name }));
}
