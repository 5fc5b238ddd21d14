/** The export dialog's fields, and the request that they stand for. An empty text or a zero leaves a thing as it is. */
import type { FrameRange } from '@shared/audio/spans';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import type { Dither } from '@shared/dsp/convert/dither';
import { parseChannelList, type ExportOptions } from '@shared/export/options';
import { presetOptions, PRESETS } from '@shared/export/presets';
import { DEFAULT_PATTERN, type Split } from '@shared/export/split-options';
import type { Container } from '@shared/riff/chunk';

export const OTHER_RATE = -1;
export const OTHER_PCM = 'pcm';
export const PICK = -1;
export const AT_MOST_STEREO = -2;

/** The fields that a preset sets. */
interface FormatFields {
  encoding: string;
  sampleRate: number;
  channels: number;
  container: Container | '';
  metadata: NonNullable<ExportOptions['metadata']> | '';
}

export interface ExportForm extends FormatFields {
  source: 'whole' | 'selection' | 'playlist';
  by: NonNullable<Split['by']> | '';
  pattern: string;
  otherBits: string;
  otherRate: string;
  picked: string;
  dither: Dither | '';
  normalises: boolean;
  peak: string;
}

export interface ExportRequest {
  readonly options: ExportOptions;
  readonly split?: Required<Split>;
}

export function fieldsOfPreset(id: string): FormatFields {
  const options = presetOptions(id) ?? {};
  const { encoding = '', sampleRate = 0, container = '', metadata = '', channels, mostChannels } = options;
  return { encoding, sampleRate, container, metadata, channels: mostChannels ? AT_MOST_STEREO : Number(channels ?? 0) };
}

export function presetOf(form: ExportForm): string | undefined {
  const ids = ['', ...PRESETS.map(({ id }) => id)];
  return ids.find((id) => sameValue({ ...form, ...fieldsOfPreset(id) }, { ...form }));
}

export function blankForm(): ExportForm {
  return {
    ...fieldsOfPreset(''),
    source: 'whole',
    by: '',
    pattern: DEFAULT_PATTERN,
    otherBits: '20',
    otherRate: '44056',
    picked: '1',
    dither: '',
    normalises: false,
    peak: '-1',
  };
}

function numberIn(text: string, what: string): number {
  const number = Number(text.replace(',', '.').replace('−', '-'));
  if (text.trim() === '' || !Number.isFinite(number)) throw new Failure('invalid', `${what} must be a number.`);
  return number;
}

function encodingIn({ encoding, otherBits }: ExportForm): string | undefined {
  if (encoding !== OTHER_PCM) return encoding || undefined;
  const bits = Number(otherBits);
  if (!Number.isInteger(bits) || bits < 1 || bits > 64) throw new Failure('invalid', 'PCM has from 1 to 64 bits.');
  return `pcm${bits}`;
}

function channelsIn({ channels, picked, by }: ExportForm): Pick<ExportOptions, 'channels' | 'mostChannels'> {
  if (channels === PICK) {
    const list = parseChannelList(picked);
    if (!list) throw new Failure('invalid', 'Write the channels to keep as numbers, such as 2, 1.');
    return { channels: list };
  }
  if (channels === 0 || by === 'channels') return {};
  return channels === AT_MOST_STEREO ? { mostChannels: 2 } : { channels };
}

/** Fails with what is wrong if a typed value cannot be read. */
export function requestOf(form: ExportForm, selection: FrameRange | undefined): ExportRequest {
  const { source, by, pattern, sampleRate } = form;
  const options = {
    ...channelsIn(form),
    playlist: source === 'playlist',
    range: source === 'selection' ? selection : undefined,
    encoding: encodingIn(form),
    sampleRate: sampleRate === OTHER_RATE ? numberIn(form.otherRate, 'The sample rate') : sampleRate || undefined,
    container: form.container || undefined,
    dither: form.dither || undefined,
    normalise: form.normalises ? numberIn(form.peak, 'The peak') : undefined,
    metadata: form.metadata || undefined,
  };
  return { options, split: by ? { by, pattern } : undefined };
}
