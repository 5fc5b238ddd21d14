/** Reading and writing a marker list of any format. */
import { frameCount } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { enforceLimit } from '../../base/limits';
import { formatClock } from '../../base/time';
import { counted } from '../../base/wording';
import type { ListedMarker, Marker, WavDocument } from '../../model/document';
import { timeReferenceOf } from '../../model/timecode';
import {
  faultAt,
  type Entry,
  type MarkerPart,
  type ReadContext,
  type Timeline,
  type WriteContext,
} from '../list-format';
import type { ExportFormatName, ImportFormatName } from '../names';
import { withPlainLines } from '../decode';
import { audacity } from './audacity';
import { audition } from './audition';
import { srt, vtt } from './captions';
import { csv } from './csv';
import { cueSheet } from './cue-sheet';
import { ffmetadata } from './ffmetadata';
import { json } from './json';
import { proTools } from './pro-tools';
import { reaper } from './reaper';

export type TextFormatName = Exclude<ImportFormatName, 'wav'>;

/** In the order they are tried. A table is the last resort. */
const FORMATS = { vtt, ffmetadata, json, reaper, audition, srt, audacity, cue: cueSheet, protools: proTools, csv };

const HAS_PART: Record<MarkerPart, (marker: Marker) => boolean> = {
  lengths: ({ length }) => length > 0,
  notes: ({ note }) => note !== '',
  captions: ({ texts, label }) => texts.some(({ text }) => text !== '' && text !== label),
  attachments: ({ files }) => files.length > 0,
};

/** Rounded times, and lengths taken from a compressed copy, overshoot the audio by up to this much. */
const OVERSHOOT_SECONDS = 0.1;

export function timelineOf({ format, audio, fields }: Pick<WavDocument, 'format' | 'audio' | 'fields'>): Timeline {
  return { sampleRate: format.sampleRate, frames: frameCount(audio), timeReference: timeReferenceOf(fields) };
}

export function readList(
  source: string,
  context: ReadContext,
  named?: TextFormatName,
): { format: TextFormatName; entries: Entry[] } {
  const text = withPlainLines(source);
  if (text.trim() === '') return { format: named ?? 'csv', entries: [] };
  const format = named ?? (Object.keys(FORMATS) as TextFormatName[]).find((name) => FORMATS[name].recognises(text))!;
  return { format, entries: FORMATS[format].read(text, context) };
}

/** Markers past the end are most often a wrong unit or a wrong file, so they fail the import unless `trim` is set. */
export function fitToAudio(entries: readonly Entry[], context: ReadContext, trim = false): ListedMarker[] {
  const { frames, sampleRate, notice } = context;
  if (entries.length === 0) throw new Failure('invalid', 'It holds no markers.');
  enforceLimit('markers', entries.length);
  const limit = frames + OVERSHOOT_SECONDS * sampleRate;
  const outside = entries.find(({ position, length }) => position + length > limit);
  if (outside && !trim) {
    const [reach, end] = [outside.position + outside.length, frames].map((frame) => formatClock(frame, sampleRate));
    const remedy = 'Check the unit, or trim the list to the audio.';
    throw faultAt(outside.place, `the marker reaches ${reach}, but the audio ends at ${end}. ${remedy}`);
  }
  const kept = entries.filter(({ position }) => position <= limit);
  const cut = kept.filter(({ position, length }) => position + length > frames).length;
  if (kept.length === 0) throw new Failure('invalid', 'Every marker lies past the end of the audio.');
  if (kept.length < entries.length)
    notice(`Left out, past the end: ${counted(entries.length - kept.length, 'marker')}.`);
  if (cut > 0) notice(`Cut back to the end of the audio: ${counted(cut, 'marker')}.`);
  return kept.map(({ place, texts, ...marker }) => {
    const position = Math.min(marker.position, frames);
    const fitted = (length: number): number => Math.min(length, frames - position);
    const fittedTexts = texts?.map((text) => ({ ...text, length: fitted(text.length) }));
    return { ...marker, position, length: fitted(marker.length), ...(fittedTexts && { texts: fittedTexts }) };
  });
}

export interface WrittenList {
  readonly text: string;
  /** Whatever the format has no place for. */
  readonly notices: string[];
}

export function writeList(markers: readonly Marker[], name: ExportFormatName, context: WriteContext): WrittenList {
  const format = FORMATS[name];
  const parts = Object.keys(HAS_PART) as MarkerPart[];
  const lost = parts.filter((part) => !format.holds.includes(part) && markers.some(HAS_PART[part]));
  const notices =
    lost.length > 0
      ? [
          `This format has no place for the markers’ ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lost)}.`,
        ]
      : [];
  return { text: format.write(markers, context), notices };
}
