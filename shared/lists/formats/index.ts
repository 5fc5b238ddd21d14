/** Reading and writing a marker list of any format. */
import { frameCount } from '../../audio/spans';
import { Failure } from '../../base/errors';
import type { Marker, WavDocument } from '../../model/document';
import { timecodeRateOf, timeReferenceOf } from '../../model/timecode';
import { withPlainLines } from '../decode';
import type { Listed, ListReader, MarkerPart, ReadContext, Timeline, WriteContext } from '../list-format';
import type { ExportFormatName, ImportFormatName } from '../names';
import { audacity } from './audacity';
import { audition } from './audition';
import { srt, vtt } from './captions';
import { csv } from './csv';
import { cueSheet } from './cue-sheet';
import { edl } from './edl';
import { ffmetadata } from './ffmetadata';
import { ffprobe } from './ffprobe';
import { json } from './json';
import { lrc } from './lrc';
import { matroska } from './matroska';
import { metaEdit } from './metaedit';
import { ogm } from './ogm';
import { podcast } from './podcast';
import { podlove } from './podlove';
import { premiere } from './premiere';
import { proTools } from './pro-tools';
import { raven } from './raven';
import { reaper } from './reaper';
import { resolve } from './resolve';
import { textGrid } from './text-grid';
import { transcript } from './transcript';
import { typed } from './typed';

type TextFormatName = Exclude<ImportFormatName, 'wav'>;

/** In the order they are tried: those known by how they begin, then by a line anywhere. A table is the last resort. */
const FORMATS = {
  vtt,
  textgrid: textGrid,
  reaper,
  audition,
  raven,
  audacity,
  metaedit: metaEdit,
  matroska,
  podlove,
  ffprobe,
  podcast,
  transcript,
  json,
  ffmetadata,
  protools: proTools,
  cue: cueSheet,
  edl,
  srt,
  ogm,
  resolve,
  premiere,
  lrc,
  typed,
  csv,
} satisfies Record<TextFormatName, ListReader>;

/** Our own table may hold any other format's lines in a label. */
const OUR_TABLE = /^start([,\t])end\1label\1note\n/;
/** Text that is no list, and would only be refused for the wrong reason. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\s*\{\\rtf/, 'This is rich text (RTF). Save it as plain text.'],
  [/^%PDF/, 'This is a PDF. Copy its rows and paste them.'],
  [/^\s*<(!doctype html|html)/i, 'This is a web page, not the list itself. Download the list again, as a raw file.'],
  [
    /^\s*<\?xml(?![^]*<(Cues|ChapterAtom|(psc:)?chapter)[\s>])/,
    'This XML holds no Matroska or Podlove chapters, and no BWF MetaEdit cues.',
  ],
];

const HAS_PART: Record<MarkerPart, (marker: Marker) => boolean> = {
  lengths: ({ length }) => length > 0,
  notes: ({ note }) => note !== '',
  captions: ({ texts, label }) => texts.some(({ text }) => text !== '' && text !== label),
  attachments: ({ files }) => files.length > 0,
};

export function timelineOf({ format, audio, fields }: Pick<WavDocument, 'format' | 'audio' | 'fields'>): Timeline {
  return {
    sampleRate: format.sampleRate,
    frames: frameCount(audio),
    timeReference: timeReferenceOf(fields),
    recordedRate: timecodeRateOf(fields),
  };
}

function formatOf(text: string): TextFormatName {
  if (OUR_TABLE.test(text)) return 'csv';
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(text));
  if (other) throw new Failure('unsupported', other[1]);
  return (Object.keys(FORMATS) as TextFormatName[]).find((name) => FORMATS[name].recognises(text))!;
}

export function readList(source: string, context: ReadContext, named?: TextFormatName): Listed {
  const text = withPlainLines(source);
  if (text.trim() === '') return { format: named ?? 'csv', entries: [] };
  const format = named ?? formatOf(text);
  return { format, entries: FORMATS[format].read(text, context) };
}

export interface WrittenList {
  readonly text: string;
  /** Whatever the format has no place for, and what was assumed. */
  readonly notices: string[];
}

export function writeList(
  markers: readonly Marker[],
  name: ExportFormatName,
  context: Omit<WriteContext, 'notice'>,
): WrittenList {
  const format = FORMATS[name];
  const parts = Object.keys(HAS_PART) as MarkerPart[];
  const lost = parts.filter((part) => !format.holds.includes(part) && markers.some(HAS_PART[part]));
  const notices: string[] = [];
  if (lost.length > 0) {
    notices.push(
      `This format has no place for the markers’ ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lost)}.`,
    );
  }
  return { text: format.write(markers, { ...context, notice: (message) => notices.push(message) }), notices };
}
