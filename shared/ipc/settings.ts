import { z } from 'zod';
import { LIMITS } from '../base/limits';
import { TIMECODE_RATE_NAMES } from '../base/time';
import { FILE_TYPE_NAMES } from '../containers/write/file-types';
import { DITHERS } from '../dsp/convert/dither';
import { FREQUENCY_SCALES } from '../dsp/waveform/spectrogram-scale';
import { DECODINGS, METADATA_STYLES } from '../export/options';
import { CONTAINERS } from '../riff/chunk';
import { count } from './call';

export const INSPECTOR_WIDTHS = { least: 230, most: 560 };

/** Only the shape is checked here: planning an export says in plain words what is wrong with a value. */
export const exportSettingsSchema = z
  .object({
    type: z.enum(FILE_TYPE_NAMES),
    bitrate: z.number(),
    encoding: z.string().max(20),
    container: z.enum(CONTAINERS),
    sampleRate: z.number(),
    channels: z.union([count, z.array(count).max(LIMITS.channels).readonly()]),
    mostChannels: count,
    decode: z.enum(DECODINGS),
    dither: z.enum(DITHERS),
    normalise: z.number(),
    loudness: z.number(),
    truePeak: z.number(),
    metadata: z.enum(METADATA_STYLES),
  })
  .partial();

const savedPreset = z.object({ name: z.string(), options: exportSettingsSchema });

/** What the window remembers. A value that is missing or makes no sense falls back alone, and the others stay. */
export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  timeUnit: z.enum(['time', 'frames', 'timecode']).catch('time'),
  timecodeRate: z.enum(TIMECODE_RATE_NAMES).catch('25'),
  /** The output's name, which outlasts its id. Empty for the system's default. */
  device: z.string().catch(''),
  snap: z.boolean().catch(true),
  follow: z.boolean().catch(true),
  /** The panels' share of the window's height. */
  panelShare: z.number().min(0.1).max(0.8).catch(0.43),
  inspectorWidth: z.number().min(INSPECTOR_WIDTHS.least).max(INSPECTOR_WIDTHS.most).catch(280),
  showsPanels: z.boolean().catch(true),
  showsInspector: z.boolean().catch(true),
  spectrogramScale: z.enum(FREQUENCY_SCALES).catch('mel'),
  /** Seconds heard before an auditioned marker, and after it if it is no region. */
  preRoll: z.number().min(0).max(60).catch(2),
  postRoll: z.number().min(0.1).max(60).catch(3),
  /** What counts as silence when it is skipped, in dBFS. */
  silenceLevel: z.number().min(-120).max(0).catch(-50),
  /** For the keys 1 to 9. */
  quickLabels: z.array(z.string().catch('')).catch([]),
  /** The keys of each action that the user has rebound, by its id. */
  keys: z.record(z.string(), z.array(z.string())).catch({}),
  exportPresets: z
    .array(z.unknown())
    .transform((stored) => stored.flatMap((preset) => savedPreset.safeParse(preset).data ?? []))
    .catch([]),
  /** The folder table's columns, and the widths that the user gave them. Empty until chosen. */
  folderColumns: z.array(z.string()).catch([]),
  folderWidths: z.record(z.string(), z.number()).catch({}),
  /** The last pattern for renaming from fields. */
  namePattern: z.string().catch('{ixml.scene}_T{ixml.take}'),
  /** What a sound report's head last said, by line. */
  reportHead: z.record(z.string(), z.string()).catch({}),
});
export type Preferences = z.infer<typeof preferencesSchema>;
