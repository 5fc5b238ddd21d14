/** SRT and WebVTT, which differ only in their header, decimal mark and markup. */
import { decodeHTML, escapeText } from 'entities';
import { formatPaddedClock } from '../../base/time';
import { quoted } from '../../base/wording';
import { BLANK_TEXT } from '../../document/edits/markers';
import { endOfPoint, type LabeledText, type Marker } from '../../model/document';
import {
  faultAt,
  joinLines,
  lengthBetween,
  linesOf,
  noteSkipped,
  onOneLine,
  type Entry,
  type Line,
  type ListFormat,
  type ReadContext,
  type Timeline,
} from '../list-format';
import { secondsIn } from '../table/times';

const CAPTION_PURPOSE = 'capt';
/** A caption must end after it starts. One made from a point shows this long, or until the next marker. */
const POINT_SECONDS = 2;
const TIMING = /^\s*(\d+:[\d:.,]+)\s*[-–—]+ ?>\s*(\S*)/;
/** The number or the times of a cue, as opposed to text after a stray empty line. */
const BROKEN_CUE = /^\d+($|:\d+[:.,]\d)/;
const SRT_MARKUP = /<\/?([bius]|em|strong|(font|span)\b[^<>]*)>|\{\\[^{}]*\}/gi;
/** SRT has no escapes. An invisible joiner after these keeps players from taking text for a tag, a style or times. */
const JOINER = '\u2060';
const SRT_SPECIAL = /<(?=[^<>]*>)(?!\s)|\{(?=\\|\w:)|\\(?=[Nnh])|(?<=\d\s*)-+(?=>)/g;

function readCue(timing: Line, text: string, sampleRate: number): Entry {
  const { place } = timing;
  const frameOf = (time = ''): number => {
    const seconds = time.includes(':') ? secondsIn(time.replace(/^(\d+:\d+:\d+):/, '$1.')) : undefined;
    if (seconds === undefined) throw faultAt(place, `${quoted(time)} is not a time such as 00:01:02.500.`);
    return Math.round(seconds * sampleRate);
  };
  const [, start, end] = TIMING.exec(timing.text)!;
  const position = frameOf(start);
  const length = lengthBetween(place, position, frameOf(end));
  const texts = text ? [{ ...BLANK_TEXT, length, purpose: CAPTION_PURPOSE, text }] : [];
  return { place, position, length, label: onOneLine(text), note: '', texts };
}

function readCues(text: string, context: ReadContext, isVtt: boolean, plain: (markup: string) => string): Entry[] {
  const lines = linesOf(text);
  const isBlank = (index: number): boolean => (lines[index]?.text.trim() ?? '') === '';
  const isTiming = (index: number): boolean => TIMING.test(lines[index]?.text ?? '');
  const cues: { timing: Line; body: string[] }[] = [];
  const skipped: Line[] = [];
  let isInAside = false;
  lines.forEach((line, index) => {
    const content = line.text.trim();
    const opensBlock = isBlank(index - 1);
    if (opensBlock) isInAside = isVtt && /^(WEBVTT|NOTE|STYLE|REGION)\b/.test(content);
    const isCueName = isTiming(index + 1) && (opensBlock || /^\d+$/.test(content));
    if (isTiming(index)) {
      cues.push({ timing: line, body: [] });
      isInAside = false;
    } else if (content !== '' && !isInAside && !isCueName) {
      if (opensBlock && BROKEN_CUE.test(content)) {
        throw faultAt(line.place, `${quoted(content)} has no line of times (start --> end).`);
      }
      if (cues.length > 0) cues.at(-1)!.body.push(content);
      else skipped.push(line);
    }
  });
  noteSkipped(skipped, context);
  return cues.map(({ timing, body }) => readCue(timing, plain(body.join('\n')).trim(), context.sampleRate));
}

function captionOf({ texts }: Marker): LabeledText | undefined {
  const written = texts.filter(({ text }) => text !== '');
  return written.find(({ purpose }) => purpose === CAPTION_PURPOSE) ?? written[0];
}

function cuesOf(markers: readonly Marker[], { sampleRate }: Timeline): { timing: string; text: string }[] {
  const clock = (frame: number): string => formatPaddedClock(frame, sampleRate);
  return markers.map((marker) => {
    const { position } = marker;
    const caption = captionOf(marker);
    const next = endOfPoint(markers, position, Infinity);
    const length = caption?.length || marker.length || Math.min(next - position, POINT_SECONDS * sampleRate);
    const end = position + Math.max(length, Math.ceil(sampleRate / 1000));
    const lines = (caption?.text ?? marker.label).split(/[\r\n]+/).filter((line) => line.trim() !== '');
    return { timing: `${clock(position)} --> ${clock(end)}`, text: lines.join('\n') };
  });
}

export const srt: ListFormat = {
  holds: ['lengths', 'captions'],
  // With words after its times, it is a typed list.
  recognises: (text) => /^[ \t]*\d+:[\d:.,]+ *--> *[\d:.,]+([ \t]+\w+:\S+)*[ \t]*$/m.test(text.slice(0, 1000)),
  read: (text, context) =>
    readCues(text, context, false, (markup) =>
      markup
        .replace(/<br ?\/?>/gi, '\n')
        .replace(SRT_MARKUP, '')
        .replaceAll(JOINER, ''),
    ),
  write: (markers, timeline) =>
    joinLines(
      cuesOf(markers, timeline).map(
        ({ timing, text }, index) =>
          `${index + 1}\n${timing.replaceAll('.', ',')}\n${text.replace(SRT_SPECIAL, `$&${JOINER}`)}\n`,
      ),
    ),
};

export const vtt: ListFormat = {
  holds: ['lengths', 'captions'],
  recognises: (text) => /^\s*WEBVTT\b/.test(text),
  read: (text, context) => readCues(text, context, true, (markup) => decodeHTML(markup.replace(/<\/?\w[^<>]*>/g, ''))),
  write: (markers, timeline) =>
    joinLines(['WEBVTT\n', ...cuesOf(markers, timeline).map(({ timing, text }) => `${timing}\n${escapeText(text)}\n`)]),
};
