import { Failure } from '../../base/errors';
import { decode, NO_BYTES } from '../../base/layout';
import { enforceLimit, MAX_U32 } from '../../base/limits';
import { byId } from '../../base/records';
import { chunkHeader, FORM_HEADER_BYTES, formHeader, HEADER_BYTES, isFiller } from '../../riff/chunk';
import { createFormat, type FormatChoice } from '../../samples/codecs';
import { fromLatin1 } from '../../text/bytes';
import type { TextCodec } from '../../text/text-codec';
import {
  aifcCommLayout,
  AIFF_TEXT_FIELDS,
  comtLayout,
  instLayout,
  LOOP_MARKER_NAMES,
  markLayout,
  ssndHeader,
} from '../aiff-chunks';
import { flipSigns, reverseEach } from '../sample-bytes';
import type { Found, Input, Reader, WavChunk } from './reader';
import { bodyIn, copyAudio, readParts, reportLostTail, type Part } from './stored-parts';

type Storage = Pick<FormatChoice, 'encoding' | 'bits'> & { readonly isAsInWav?: true };

/** By compression type, in lower case. */
const STORAGES: Readonly<Record<string, Storage>> = {
  none: { encoding: 'pcm' },
  twos: { encoding: 'pcm' },
  in24: { encoding: 'pcm', bits: 24 },
  in32: { encoding: 'pcm', bits: 32 },
  sowt: { encoding: 'pcm', isAsInWav: true },
  '42ni': { encoding: 'pcm', bits: 24, isAsInWav: true },
  '23ni': { encoding: 'pcm', bits: 32, isAsInWav: true },
  'raw ': { encoding: 'pcm', bits: 8 },
  fl32: { encoding: 'float', bits: 32 },
  fl64: { encoding: 'float', bits: 64 },
  alaw: { encoding: 'alaw' },
  ulaw: { encoding: 'mulaw' },
};
/** The chunks that a WAV holds with the same content, by their ids there. */
const SHARED_CHUNKS: Readonly<Record<string, string>> = { 'ID3 ': 'id3 ', 'id3 ': 'id3 ', iXML: 'iXML' };
const UNDERSTOOD = ['COMM', 'FVER', 'SSND', 'MARK', 'COMT', 'INST', 'PEAK', ...Object.keys(AIFF_TEXT_FIELDS)];

function partsOf(input: Input): Part[] {
  const { file, start } = input;
  const formEnd = start + HEADER_BYTES + decode(formHeader, file.read(start, FORM_HEADER_BYTES), true).size;
  const idAt = (at: number): boolean => /^[ -~]{4}$/.test(fromLatin1(file.read(at, 4)));
  const parts: Part[] = [];
  let at = start + FORM_HEADER_BYTES;
  while (at + HEADER_BYTES <= file.size && idAt(at)) {
    const { id, size: stated } = decode(chunkHeader, file.read(at, HEADER_BYTES), true);
    const offset = at + HEADER_BYTES;
    // A writer that could not go back to the header leaves the audio without a size.
    const isOpenEnded = id === 'SSND' && stated <= ssndHeader.size && !idAt(offset + ssndHeader.size);
    const size = Math.min(isOpenEnded ? Infinity : stated, file.size - offset);
    if (size < stated && id !== 'SSND' && at < formEnd) reportLostTail(input, at);
    if (size >= stated || at < formEnd) enforceLimit('chunks', parts.push({ id, offset, size }));
    at = offset + size;
    if (size % 2 === 1 && !idAt(at)) at++;
  }
  const endsInAudio = parts.at(-1)?.id === 'SSND' && at >= file.size;
  if (at + HEADER_BYTES < formEnd && !endsInAudio && input.audio.problems.length === 0) reportLostTail(input, at);
  return parts;
}

function readSound(input: Input, common: Uint8Array, sound: Part | undefined, isCompressed: boolean): void {
  const { file, audio } = input;
  const { channels, frames, bits, sampleRate: exactRate, ...stored } = decode(aifcCommLayout, common, true);
  const compression = (isCompressed && stored.compression.toLowerCase()) || 'none';
  const storage = STORAGES[compression];
  const sampleRate = Math.round(exactRate);
  if (channels === 0 || !(sampleRate >= 1 && sampleRate <= MAX_U32))
    throw new Failure('unsupported', 'This AIFF file does not say how many channels or what sample rate it has.');
  enforceLimit('channels', channels);
  if (!storage || !(storage.bits || (bits >= 1 && bits <= 64))) return;

  const { blockBytes, encoding } = (audio.format = createFormat({ bits, ...storage, channels, sampleRate }));
  const width = blockBytes / channels;
  const lead =
    ssndHeader.size + (sound ? decode(ssndHeader, file.read(sound.offset, ssndHeader.size), true).offset : 0);
  const present = Math.floor(Math.max(0, (sound?.size ?? 0) - lead) / blockBytes);
  copyAudio(input, (sound?.offset ?? 0) + lead, Math.min(frames || present, present) * blockBytes, (bytes) => {
    if (width === 1 && encoding === 'pcm' && compression !== 'raw ') flipSigns(bytes);
    else if (!storage.isAsInWav) reverseEach(bytes, width);
  });
  if (present < frames) audio.reportCut(file.size, frames);
}

function readInstrument(chunks: readonly WavChunk[]): Record<string, string> {
  const body = bodyIn(chunks, 'INST');
  if (!body) return {};
  const { sustainLoop, releaseLoop, ...values } = decode(instLayout, body, true);
  const fields = Object.fromEntries(Object.entries(values).map(([name, value]) => [`inst.${name}`, String(value)]));
  return sustainLoop.mode || releaseLoop.mode ? { 'smpl.unityNote': String(values.note), ...fields } : fields;
}

/** Also for the chunks that a FLAC carries from an AIFF. */
export function readAiffMetadata(chunks: readonly WavChunk[], text: TextCodec): Found {
  const marks = decode(markLayout, bodyIn(chunks, 'MARK') ?? NO_BYTES, true);
  const marksById = byId(marks);
  const notes = new Map<number, string>();
  const fields = readInstrument(chunks);
  const addText = (key: string, bytes: Uint8Array): void => {
    fields[key] = [fields[key], text.guess(bytes)].filter(Boolean).join(key === 'info.ICMT' ? '\n' : ' / ');
  };
  for (const { id, body } of chunks) if (AIFF_TEXT_FIELDS[id]) addText(AIFF_TEXT_FIELDS[id], body);
  for (const { marker, text: bytes } of decode(comtLayout, bodyIn(chunks, 'COMT') ?? NO_BYTES, true)) {
    if (marker === 0 || !marksById.has(marker)) addText('info.ICMT', bytes);
    else notes.set(marker, [notes.get(marker), text.guess(bytes)].filter(Boolean).join('\n'));
  }

  const { sustainLoop, releaseLoop } = decode(instLayout, bodyIn(chunks, 'INST') ?? NO_BYTES, true);
  const loopEnds = new Set<number>();
  const loops = [sustainLoop, releaseLoop].flatMap(({ mode, start: startId, end: endId }) => {
    const [start, end] = [marksById.get(startId), marksById.get(endId)];
    if ((mode !== 1 && mode !== 2) || !start || !end || end.position <= start.position) return [];
    loopEnds.add(startId).add(endId);
    return [{ type: mode - 1, start: start.position, end: end.position - 1 }];
  });
  const markers = marks.flatMap(({ id, position, name }) => {
    const label = text.guess(name);
    const isOnlyForLoop = loopEnds.has(id) && Object.values<string>(LOOP_MARKER_NAMES).includes(label);
    return isOnlyForLoop ? [] : [{ position, length: 0, label, note: notes.get(id) ?? '' }];
  });
  return {
    markers,
    loops,
    fields,
    chunks: chunks.flatMap(({ id, body }) => (SHARED_CHUNKS[id] ? [{ id: SHARED_CHUNKS[id], body }] : [])),
    leftOut: chunks.filter(({ id }) => !UNDERSTOOD.includes(id) && !SHARED_CHUNKS[id]).map(({ id }) => `${id} chunk`),
  };
}

export const aiff: Reader = {
  name: 'AIFF',
  recognises: (file, start) => /^FORM.{4}AIF[FC]/s.test(fromLatin1(file.read(start, FORM_HEADER_BYTES))),
  read(input) {
    const { file, start, text } = input;
    const parts = partsOf(input);
    const chunks = readParts(
      file,
      parts.filter(({ id }) => id !== 'SSND' && !isFiller(id)),
    );
    const sound = parts.find(({ id }) => id === 'SSND');
    readSound(input, bodyIn(chunks, 'COMM') ?? NO_BYTES, sound, fromLatin1(file.read(start + 8, 4)) === 'AIFC');
    return readAiffMetadata(chunks, text);
  },
};
