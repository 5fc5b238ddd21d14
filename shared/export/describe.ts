/** What an export changes and leaves out, in the user's words. */
import { frameCount } from '../audio/spans';
import { sameValue } from '../base/equality';
import { formatClock } from '../base/time';
import { counted, formatRate, printable } from '../base/wording';
import { CHUNK_KINDS } from '../chunks/chunk-table';
import { LOUDNESS_NAMES } from '../chunks/recording';
import type { Writer } from '../containers/write/writer';
import type { Conversion } from '../dsp/convert/converter';
import type { Mix } from '../dsp/convert/mix-stage';
import type { WavDocument } from '../model/document';
import { canonicalId, hasHeader, isFiller } from '../riff/chunk';
import { channelNames, channelsName, describeFormat, encodingName, type Format } from '../samples/format';
import { levelTargetOf } from './level';
import { DECODING_NAMES, type ExportOptions } from './options';

interface Exported {
  readonly before: WavDocument;
  readonly after: WavDocument;
  readonly options: ExportOptions;
  readonly writer: Writer;
  /** Absent when the samples are copied. */
  readonly conversion?: Conversion;
}

const AUDIO_CHUNKS = ['fmt ', 'data', 'fact', 'ds64', 'LIST/wavl'];
const LAID_OUT_CHUNKS = CHUNK_KINDS.flatMap(({ ids, role, isMeasured }) => (role !== 'kept' || isMeasured ? ids : []));
const DITHER_NAMES = { tpdf: 'TPDF dither', shaped: 'Noise-shaped dither' };

function sentences(...candidates: (string | false | undefined)[]): string[] {
  return candidates.filter((candidate) => typeof candidate === 'string');
}

export function describeResult(format: Format, { name, encoder }: Writer, bitrate?: number): string {
  if (!encoder) return describeFormat(format);
  if (!bitrate) return `${name}, ${describeFormat(format)}`;
  return `${name}, ${bitrate} kbit/s, ${formatRate(format.sampleRate)}, ${channelsName(format)}`;
}

export function describeChanges(exported: Exported): string[] {
  const { before, after, options, conversion, writer } = exported;
  const [from, to] = [before.format, after.format];
  const range = options.isPart ? undefined : options.range;
  const isLossy = writer.bitrates !== undefined;
  const clock = (frame: number): string => formatClock(frame, from.sampleRate);
  return sentences(
    options.playlist && 'The playlist is rendered as plain audio.',
    range && range.start > 0 && `The audio before ${clock(range.start)} is cut off.`,
    range && range.end < frameCount(before.audio) && `The audio after ${clock(range.end)} is cut off.`,
    from.sampleRate !== to.sampleRate &&
      `Resampled from ${formatRate(from.sampleRate)} to ${formatRate(to.sampleRate)}.`,
    conversion?.mix && describeMix(conversion.mix, from, to, options),
    !isLossy &&
      encodingName(from) !== encodingName(to) &&
      `Converted from ${encodingName(from)} to ${encodingName(to)}.`,
    describeLevel(options),
    conversion && conversion.dither !== 'none' && `${DITHER_NAMES[conversion.dither]} is added.`,
    !conversion && !isLossy && 'The samples are copied bit for bit.',
    options.metadata !== 'bare' && movesAny(before, after) && 'Markers and loops move to stay on their sound.',
    ...(writer.keepsChunks ? chunkChanges(exported) : []),
  );
}

function describeLevel(options: ExportOptions): string | undefined {
  const { normalise, loudness, truePeak } = levelTargetOf(options) ?? {};
  if (normalise !== undefined) return `Normalised to a peak of ${normalise} dBFS.`;
  if (loudness !== undefined) return `Brought to ${loudness} LUFS by plain gain, as far as ${truePeak} dBTP allows.`;
  return truePeak === undefined ? undefined : `Turned down if its true peak is over ${truePeak} dBTP.`;
}

function chunkChanges({ before, after, options }: Exported): string[] {
  const differs = (key: string): boolean => options.metadata !== 'bare' && before.fields[key] !== after.fields[key];
  return sentences(
    before.container !== after.container && `Written as ${after.container} instead of ${before.container}.`,
    before.format.extensible && !after.format.extensible && 'The format gets a plain tag instead of EXTENSIBLE.',
    'bext.timeReference' in before.fields && differs('bext.timeReference') && 'The time reference follows the audio.',
    differs('bext.codingHistory') && 'A line is added to the coding history (bext).',
  );
}

function movesAny(before: WavDocument, after: WavDocument): boolean {
  const movesMarker = after.markers.some(({ position, length }, index) => {
    const old = before.markers[index];
    return position !== old?.position || length !== old.length;
  });
  return movesMarker || after.loops.some((loop, index) => !sameValue(loop, before.loops[index]));
}

function describeMix(mix: Mix, from: Format, to: Format, { decode }: ExportOptions): string {
  if (decode) return `Decoded from ${DECODING_NAMES[decode]} to stereo.`;
  const names = channelNames(from);
  const isPicked = mix.every((parts) => parts.length === 1 && parts[0]!.gain === 1);
  if (isPicked && from.channels > 1) return `Channels kept: ${mix.map(([part]) => names[part!.channel]).join(', ')}.`;
  return `Mixed from ${channelsName(from)} to ${channelsName(to)}.`;
}

export function describeLosses(exported: Exported): string[] {
  const { before, after, options, conversion } = exported;
  const used = new Set(conversion?.mix?.flatMap((parts) => parts.map(({ channel }) => channel)));
  const unmixed = channelNames(before.format).filter((_, channel) => !used.has(channel));
  const isMixed = conversion?.mix !== undefined && typeof options.channels !== 'object' && options.decode !== 'ambix';
  return [
    ...sentences(
      isMixed && unmixed.length > 0 && `Left out of the mix: ${unmixed.join(', ')}.`,
      conversion &&
        before.format.blockFrames > 1 &&
        after.format.blockFrames > 1 &&
        'The compressed audio is encoded again, which loses a little quality.',
      before.format.channelMask > 3 &&
        after.format.channels > 2 &&
        after.format.channelMask === 0 &&
        'The speaker assignments are left out.',
    ),
    ...(options.metadata === 'bare' ? bareLosses(before) : metadataLosses(exported)),
  ];
}

function chunksOtherThan(known: readonly string[], { chunks }: WavDocument): string {
  const ids = chunks.filter(hasHeader).map(({ id }) => canonicalId(id));
  const others = new Set(ids.filter((id) => !isFiller(id) && !known.includes(id)));
  return [...others].map((id) => printable(id.trim())).join(', ');
}

function bareLosses(document: WavDocument): string[] {
  const dropped = chunksOtherThan(AUDIO_CHUNKS, document);
  const hasMetadata = dropped !== '' || document.markers.length > 0 || Object.keys(document.fields).length > 0;
  return sentences(
    hasMetadata && `All markers and metadata are left out${dropped && ` (${dropped})`}.`,
    document.chunks.filter(({ id, size }) => id === 'data' && size > 0).length > 1 &&
      'The audio of a second data chunk is left out.',
  );
}

function metadataLosses({ before, after, options, writer }: Exported): string[] {
  const lost = (list: 'markers' | 'loops' | 'playlist' | 'foreignMarkers', noun: string): string | false => {
    const count = before[list].length - after[list].length;
    return count > 0 && !options.isPart && outsideNotice(count, noun);
  };
  const dropsPlaylist = options.metadata === 'plain-cues' && before.playlist.length > 0;
  const unknown = chunksOtherThan(LAID_OUT_CHUNKS, before);
  const swaps = before.format.bigEndian !== after.format.bigEndian;
  return sentences(
    lost('markers', 'marker'),
    lost('loops', 'loop'),
    lost('foreignMarkers', 'embedded marker'),
    !options.playlist && (dropsPlaylist ? 'The playlist is left out.' : lost('playlist', 'playlist segment')),
    writer.keepsChunks &&
      LOUDNESS_NAMES.some((name) => before.fields[`bext.${name}`] && !after.fields[`bext.${name}`]) &&
      'The stored loudness is left out, since it describes the old audio.',
    writer.keepsChunks &&
      unknown !== '' &&
      swaps &&
      `Copied in the old byte order, since their layout is unknown: ${unknown}.`,
  );
}

export function outsideNotice(count: number, noun: string): string {
  return `${counted(count, noun)} outside the exported audio ${count === 1 ? 'is' : 'are'} left out.`;
}

export function clippingNotice(clipped: number): string {
  return `${counted(clipped, 'sample was', 'samples were')} clipped. Normalise, or export as float, to avoid that.`;
}

export const NON_NUMBERS_NOTICE = 'Some samples were not numbers (NaN or infinity). They are written as silence.';
