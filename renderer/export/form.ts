/** The export dialog's fields, and the request that they stand for. An empty text or a zero leaves a thing as it is. */
import type { FrameRange } from '@shared/audio/spans';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { withoutUndefined } from '@shared/base/records';
import { FILE_TYPES, type FileType } from '@shared/containers/write/file-types';
import type { Dither } from '@shared/dsp/convert/dither';
import {
  parseChannelList,
  USUAL_CEILING,
  type Decoding,
  type ExportOptions,
  type ExportSettings,
} from '@shared/export/options';
import type { Preset } from '@shared/export/presets';
import { DEFAULT_PATTERN, type Split } from '@shared/export/split-options';
import type { Container } from '@shared/riff/chunk';
import { attempt } from '../app/attempt';

export const RATES = [8000, 11025, 16000, 22050, 32000, 44100, 48000, 88200, 96000, 176400, 192000];
export const USUAL_BITS = [8, 16, 24, 32];
export const OTHER_RATE = -1;
export const OTHER_PCM = 'pcm';

/** The fields that a preset sets. */
interface FormatFields {
  type: FileType;
  bitrate: number;
  encoding: string;
  otherBits: string;
  sampleRate: number;
  otherRate: string;
  channels: number | 'at-most-stereo' | 'pick' | 'heard' | Decoding;
  picked: string;
  container: Container | '';
  metadata: NonNullable<ExportOptions['metadata']> | '';
  dither: Dither | '';
  level: '' | 'peak' | 'loudness';
  peak: string;
  loudness: string;
  ceiling: string;
}

export interface ExportForm extends FormatFields {
  source: 'whole' | 'selection' | 'playlist';
  by: NonNullable<Split['by']> | '';
  pattern: string;
}

export interface ExportRequest {
  readonly options: ExportOptions;
  readonly split?: Required<Split>;
}

/** What a file's tab adds to the form. */
export interface Listening {
  readonly selection?: FrameRange;
  readonly heard?: Pick<ExportSettings, 'channels' | 'decode'>;
}

export function fieldsOf(settings: ExportSettings): FormatFields {
  const {
    type = 'wav',
    bitrate = 0,
    encoding = '',
    sampleRate = 0,
    container = '',
    metadata = '',
    dither = '',
  } = settings;
  const { channels = 0, mostChannels, decode, normalise, loudness, truePeak = USUAL_CEILING } = settings;
  const bits = Number(/^pcm(\d+)$/.exec(encoding)?.[1] ?? USUAL_BITS[0]);
  const [isOtherPcm, isOtherRate] = [!USUAL_BITS.includes(bits), sampleRate > 0 && !RATES.includes(sampleRate)];
  const isPick = typeof channels === 'object';
  return {
    ...{ type, bitrate, container, metadata, dither },
    encoding: isOtherPcm ? OTHER_PCM : encoding,
    otherBits: String(isOtherPcm ? bits : 20),
    sampleRate: isOtherRate ? OTHER_RATE : sampleRate,
    otherRate: String(isOtherRate ? sampleRate : 44056),
    channels: decode ?? (isPick ? 'pick' : mostChannels ? 'at-most-stereo' : channels),
    picked: isPick ? channels.map((channel) => channel + 1).join(', ') : '1',
    level: loudness !== undefined ? 'loudness' : normalise !== undefined ? 'peak' : '',
    peak: String(normalise ?? -1),
    loudness: String(loudness ?? -16),
    ceiling: String(truePeak),
  };
}

export function blankForm(): ExportForm {
  return { ...fieldsOf({}), source: 'whole', by: '', pattern: DEFAULT_PATTERN };
}

function numberIn(text: string, what: string): number {
  const number = Number(text.replace(',', '.').replace('−', '-'));
  if (text.trim() === '' || !Number.isFinite(number)) throw new Failure('invalid', `${what} must be a number.`);
  return number;
}

function encodingIn({ encoding, otherBits }: FormatFields): string | undefined {
  if (encoding !== OTHER_PCM) return encoding || undefined;
  const bits = Number(otherBits);
  if (!Number.isInteger(bits) || bits < 1 || bits > 64) throw new Failure('invalid', 'PCM has from 1 to 64 bits.');
  return `pcm${bits}`;
}

function channelsIn({ channels, picked }: FormatFields, { heard = {} }: Listening): ExportSettings {
  if (typeof channels === 'number') return { channels: channels || undefined };
  if (channels === 'heard') return heard;
  if (channels === 'at-most-stereo') return { mostChannels: 2 };
  if (channels !== 'pick') return { decode: channels };
  const list = parseChannelList(picked);
  if (!list) throw new Failure('invalid', 'Write the channels to keep as numbers, such as 2, 1.');
  return { channels: list };
}

function levelIn({ level, peak, loudness, ceiling }: FormatFields): ExportSettings {
  if (level === 'peak') return { normalise: numberIn(peak, 'The peak') };
  return level ? { loudness: numberIn(loudness, 'The loudness'), truePeak: numberIn(ceiling, 'The ceiling') } : {};
}

export function isLossy({ type }: FormatFields): boolean {
  return FILE_TYPES[type].bitrates !== undefined;
}

/** Fails with what is wrong if a typed value cannot be read. Fields that the type hides do not count. */
export function settingsOf(form: FormatFields, listening: Listening = {}): ExportSettings {
  const { type, sampleRate } = form;
  const isWav = type === 'wav';
  return withoutUndefined({
    ...channelsIn(form, listening),
    ...levelIn(form),
    ...(isLossy(form)
      ? { bitrate: form.bitrate || undefined }
      : { encoding: encodingIn(form), dither: form.dither || undefined }),
    type,
    sampleRate: sampleRate === OTHER_RATE ? numberIn(form.otherRate, 'The sample rate') : sampleRate || undefined,
    container: (isWav && form.container) || undefined,
    metadata: form.metadata || undefined,
  });
}

export function presetOf(form: FormatFields, presets: readonly Preset[]): Preset | undefined {
  const settings = form.channels === 'heard' ? undefined : attempt(() => settingsOf(form)).value;
  return presets.findLast(({ options }) => sameValue(settings, settingsOf(fieldsOf(options))));
}

export function requestOf(form: ExportForm, listening: Listening): ExportRequest {
  const { source, by, pattern } = form;
  const { channels, mostChannels, decode, ...others } = settingsOf(form, listening);
  const isPick = typeof channels === 'object';
  const options = {
    ...others,
    ...(by === 'channels' ? isPick && { channels } : { channels, mostChannels, decode }),
    playlist: source === 'playlist',
    range: source === 'selection' ? listening.selection : undefined,
  };
  return { options, split: by ? { by, pattern } : undefined };
}
