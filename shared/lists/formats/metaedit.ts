/** BWF MetaEdit's `NAME.cue.xml`: the `cue ` and `adtl` chunks, field by field. */
import { escapeUTF8 } from 'entities';
import { MAX_U32 } from '../../base/limits';
import { counted, quoted } from '../../base/wording';
import { BLANK_TEXT } from '../../document/edits/markers';
import type { LabeledText, Marker } from '../../model/document';
import { toHex, toLatin1 } from '../../text/bytes';
import { faultAt, joinLines, rescaled, type Entry, type ListFormat } from '../list-format';
import { children, readXml, textIn, type Element } from '../xml';

const CODES = { country: 'Country', language: 'Language', dialect: 'Dialect', codePage: 'CodePage' } as const;

function numberIn(place: string, parent: Element, name: string, most = MAX_U32): number {
  const text = textIn(parent, name)?.trim() ?? '';
  if (/^(\d*|0x[\da-f]+)$/i.test(text) && Number(text) <= most) return Number(text);
  throw faultAt(place, `${name} is ${quoted(text)}, not a whole number from 0 to ${most}.`);
}

function readText(place: string, element: Element): LabeledText {
  const id = numberIn(place, element, 'PurposeID');
  const purpose = String.fromCharCode(...[24, 16, 8, 0].map((shift) => (id >>> shift) & 0xff)).replace(/\0+$/, '');
  const codes = Object.entries(CODES).map(([key, name]) => [key, numberIn(place, element, name, 0xffff)]);
  return {
    ...BLANK_TEXT,
    ...Object.fromEntries(codes),
    purpose,
    length: numberIn(place, element, 'SampleLength'),
    text: textIn(element, 'Text') ?? '',
  };
}

function readCue(place: string, cue: Element): Entry {
  const texts = children(cue, 'LabeledText').map((element) => readText(place, element));
  return {
    place,
    position: numberIn(place, cue, 'SampleOffset') || numberIn(place, cue, 'Position'),
    length: texts.find(({ length }) => length > 0)?.length ?? 0,
    label: textIn(cue, 'Label') ?? '',
    note: textIn(cue, 'Note') ?? '',
    // MetaEdit writes the element whether or not there is such an entry.
    texts: texts.filter(({ length, text, purpose }) => length > 0 || text !== '' || purpose !== ''),
  };
}

function element(name: string, content: string | number | readonly string[]): string[] {
  if (typeof content === 'object') return [`<${name}>`, ...content.map((line) => `    ${line}`), `</${name}>`];
  // XML has no way to write most control characters.
  const text = escapeUTF8(String(content))
    .replaceAll('\r', '&#13;')
    .replace(/(?![\t\n])\p{Cc}/gu, ' ');
  return [`<${name}>${text}</${name}>`];
}

const fourCC = (id: string): string => `0x${toHex(toLatin1(id.padEnd(4, '\0')))}`;

function cueElement({ id, position, length, label, note, texts }: Marker): string[] {
  // REAPER keeps a region's length in a loop, which this list has no place for.
  const all =
    length === 0 || texts.some((text) => text.length === length) ? texts : [{ ...BLANK_TEXT, length }, ...texts];
  const fields = {
    ID: id,
    Position: position,
    DataChunkID: fourCC('data'),
    ChunkStart: 0,
    BlockStart: 0,
    SampleOffset: position,
    Label: label,
    Note: note,
  };
  return element('Cue', [
    ...Object.entries(fields).flatMap(([name, value]) => element(name, value)),
    ...all.flatMap((text) =>
      element('LabeledText', [
        ...element('SampleLength', text.length),
        ...element('PurposeID', fourCC(text.purpose)),
        ...Object.entries(CODES).flatMap(([key, name]) => element(name, text[key as keyof typeof CODES])),
        ...element('Text', text.text),
      ]),
    ),
  ]);
}

export const metaEdit: ListFormat = {
  holds: ['lengths', 'notes', 'captions'],
  recognises: (text) => /^\s*</.test(text) && /<Cues[\s>]/.test(text),
  read(text, context) {
    const { root, placeOf } = readXml(text, 'Cues');
    const sampleRate = Number(root.attribs.samplerate) || context.sampleRate;
    if (!root.attribs.samplerate)
      context.notice('The list names no sample rate, so it was taken to have that of the audio.');
    const all = children(root, 'Cue');
    const cues = all.filter(({ attribs }) => attribs.Missing !== 'true');
    if (cues.length < all.length)
      context.notice(`Left out, for want of a position: ${counted(all.length - cues.length, 'text')}.`);
    return cues.map((cue) => rescaled(readCue(placeOf(cue), cue), sampleRate, context.sampleRate));
  },
  write: (markers, { sampleRate }) =>
    joinLines([
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<Cues samplerate="${sampleRate}">`,
      ...markers.flatMap(cueElement).map((line) => `    ${line}`),
      '</Cues>',
    ]),
};
