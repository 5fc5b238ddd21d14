/** SRT and WebVTT, which differ only in their header, decimal mark and markup. */
import { decodeHTML, escapeText } from 'entities';
import { formatClock, parseSeconds } from '../../base/time';
import { quoted } from '../../base/wording';
import { BLANK_TEXT } from '../../document/edits/markers';
import { endOfPoint, type LabeledText, type Marker } from '../../model/document';
import {
  faultAt,
  joinLines,
  lengthBetween,
  linesOf,
  onOneLine,
  type Entry,
  type Line,
  type ListFormat,
  type Timeline,
} from '../list-format';

const CAPTION_PURPOSE = 'capt';
/** A caption must end after it starts. One made from a point shows this long, or until the next marker. */
const POINT_SECONDS = 2;
const TIMING = /^\s*(\d+:[\d:.,]+)\s*-+>\s*(\S*)/;

function readCue(timing: Line, text: string, sampleRate: number): Entry {
  const { place } = timing;
  const frameOf = (time = ''): number => {
    const seconds = time.includes(':') ? parseSeconds(time.replace(',', '.')) : undefined;
    if (seconds === undefined) throw faultAt(place, `${quoted(time)} is not a time such as 00:01:02.500.`);
    return Math.round(seconds * sampleRate);
  };
  const [, start, end] = TIMING.exec(timing.text)!;
  const position = frameOf(start);
  const length = lengthBetween(place, position, frameOf(end));
  const texts = text ? [{ ...BLANK_TEXT, length, purpose: CAPTION_PURPOSE, text }] : [];
  return { place, position, length, label: onOneLine(text), note: '', texts };
}

function readCues(text: string, sampleRate: number, isVtt: boolean, plain: (markup: string) => string): Entry[] {
  const lines = linesOf(text);
  const isBlank = (index: number): boolean => (lines[index]?.text.trim() ?? '') === '';
  const isTiming = (index: number): boolean => TIMING.test(lines[index]?.text ?? '');
  const cues: { timing: Line; body: string[] }[] = [];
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
      if (opensBlock) throw faultAt(line.place, `${quoted(content)} has no line of times (start --> end).`);
      cues.at(-1)?.body.push(content);
    }
  });
  return cues.map(({ timing, body }) => readCue(timing, plain(body.join('\n')).trim(), sampleRate));
}

function captionOf({ texts }: Marker): LabeledText | undefined {
  const written = texts.filter(({ text }) => text !== '');
  return written.find(({ purpose }) => purpose === CAPTION_PURPOSE) ?? written[0];
}

function cuesOf(markers: readonly Marker[], { sampleRate }: Timeline): { timing: string; text: string }[] {
  const clock = (frame: number): string => formatClock(frame, sampleRate).padStart(12, '0');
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
  recognises: (text) => /^[ \t]*\d+:[\d:.,]+ *--> *\d/m.test(text.trimStart().split('\n', 2).join('\n')),
  read: (text, { sampleRate }) =>
    readCues(text, sampleRate, false, (markup) => markup.replace(/<\/?([biu]|font\b[^<>]*)>|\{\\[^{}]*\}/gi, '')),
  write: (markers, timeline) =>
    joinLines(
      cuesOf(markers, timeline).map(
        ({ timing, text }, index) => `${index + 1}\n${timing.replaceAll('.', ',')}\n${text}\n`,
      ),
    ),
};

export const vtt: ListFormat = {
  holds: ['lengths', 'captions'],
  recognises: (text) => /^\s*WEBVTT\b/.test(text),
  read: (text, { sampleRate }) =>
    readCues(text, sampleRate, true, (markup) => decodeHTML(markup.replace(/<\/?\w[^<>]*>/g, ''))),
  write: (markers, timeline) =>
    joinLines(['WEBVTT\n', ...cuesOf(markers, timeline).map(({ timing, text }) => `${timing}\n${escapeText(text)}\n`)]),
};
