/** Files side by side: the monos of one take as a poly. */
import { interleavedPiece } from '../audio/interleave';
import { audioPieces } from '../audio/pieces';
import { asSamples, frameCount, wholeClip, type Clip } from '../audio/spans';
import { enforceLimit } from '../base/limits';
import { sumOf } from '../base/numbers';
import { formatClock } from '../base/time';
import { counted } from '../base/wording';
import { DESCRIPTION, DESCRIPTION_BYTES } from '../chunks/bext-description';
import { importMarkers } from '../document/edits/bulk-markers';
import { setFields } from '../document/edits/fields';
import { withAudio } from '../document/follow';
import type { Fields, WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { timeReferenceOf } from '../model/timecode';
import { isLinear, type Format } from '../samples/format';
import { storedSize } from '../text/bytes';
import { partsOfName, type ListedFile, type ReadableFile } from './listed-file';
import {
  checkedAlike,
  commonStem,
  leftBehind,
  markersOf,
  refuse,
  shownName,
  type AddSource,
  type MergePlan,
} from './merge';

const TRACK_KEY = /^(ixml\.[a-zA-Z]+)(\d+)$/;
const TRACK_LINE = /^[a-z]?TRK\d+=.*/gm;

/** The recorder's track of each channel; NaN where iXML does not say. */
function inputsOf({ fields, format }: WavDocument): number[] {
  return Array.from({ length: format.channels }, (_, channel) => Number(fields[`ixml.input${channel + 1}`]));
}

function haveOwnInputs(documents: readonly WavDocument[]): boolean {
  const inputs = documents.flatMap(inputsOf);
  return new Set(inputs.filter(Number.isInteger)).size === inputs.length;
}

function checkInStep(files: readonly ReadableFile[]): void {
  const first = files[0]!;
  const timed = files.find(({ document }) => timeReferenceOf(document.fields) > 0);
  const lengthOf = ({ document }: ReadableFile): number => frameCount(document.audio);
  const startOf = ({ document }: ReadableFile): number => timeReferenceOf(document.fields);
  const clock = (file: ReadableFile): string =>
    `${formatClock(startOf(file), file.document.format.sampleRate)} (frame ${startOf(file)})`;
  for (const file of files) {
    if (lengthOf(file) !== lengthOf(first)) {
      const [own, other] = [file, first].map((each) => counted(lengthOf(each), 'frame'));
      refuse(file, `It has ${own}, and ${shownName(first)} has ${other}. Trim them to one length.`);
    }
    if (timed && 'bext.timeReference' in file.document.fields && startOf(file) !== startOf(timed)) {
      refuse(
        file,
        `It starts at ${clock(file)}, and ${shownName(timed)} at ${clock(timed)}, so they are not one take.`,
      );
    }
  }
}

/** In the order of the recorder's tracks, else as given. Fails unless the files have one encoding, rate, start and length. */
export function planCombine<File extends ListedFile>(given: readonly File[]): MergePlan<File> {
  const files = checkedAlike(given, (format) => ({
    ...format,
    channels: 1,
    blockBytes: format.blockBytes / format.channels,
  }));
  checkInStep(files);
  const documents = files.map(({ document }) => document);
  if (haveOwnInputs(documents)) files.sort((a, b) => inputsOf(a.document)[0]! - inputsOf(b.document)[0]!);
  const families = new Set(documents.flatMap(({ fields }) => fields['ixml.familyUid'] ?? []));
  return {
    files,
    notices: [
      ...(families.size > 1 ? ['Their iXML says that these files are of different takes.'] : []),
      ...leftBehind(files),
    ],
    name: `${commonStem(files.map(({ name }) => partsOfName(name).stem))}.wav`,
  };
}

/** Speakers are kept if every channel has one, in their standard order. */
function polyFormat(formats: readonly Format[]): Format {
  const first = formats[0]!;
  const channels = sumOf(formats, (format) => format.channels);
  enforceLimit('channels', channels);
  const masks = formats.map(({ channelMask }) => channelMask);
  const isInOrder = masks.every((mask, index) => (mask & -mask) > (masks[index - 1] ?? 0));
  const width = first.blockBytes / first.channels;
  const extensible = first.extensible || (isLinear(first.encoding) && channels > 2);
  return {
    ...first,
    channels,
    extensible,
    ambisonic: false,
    channelMask: isInOrder ? sumOf(masks, Number) : 0,
    bitsPerSample: extensible ? width * 8 : first.bitsPerSample,
    blockBytes: width * channels,
  };
}

/** Every file's track details, under their places in the poly. */
function trackFields(documents: readonly WavDocument[]): Fields {
  const fields: Record<string, string> = {};
  let before = 0;
  for (const document of documents) {
    for (const [key, value] of Object.entries(document.fields)) {
      const [, name, place] = TRACK_KEY.exec(key) ?? [];
      if (Number(place) <= document.format.channels) fields[`${name}${before + Number(place)}`] = value;
    }
    before += document.format.channels;
  }
  if (Object.keys(fields).length === 0 || haveOwnInputs(documents)) return fields;
  for (let place = 1; place <= before; place++) fields[`ixml.input${place}`] = String(place);
  return fields;
}

/** A recorder's description names each mono's own track. The others' lines are added as far as there is room. */
function withTrackLines(poly: WavDocument, others: readonly WavDocument[]): WavDocument {
  let description = poly.fields[DESCRIPTION];
  if (description === undefined) return poly;
  for (const line of others.flatMap(({ fields }) => fields[DESCRIPTION]?.match(TRACK_LINE) ?? [])) {
    const longer: string = `${description.replace(/(?<=[^\n])$/, '\r\n')}${line}\r\n`;
    const isNew = !description.includes(line.slice(0, line.indexOf('=') + 1));
    if (isNew && storedSize(longer, true) <= DESCRIPTION_BYTES) description = longer;
  }
  return setFields(poly, { [DESCRIPTION]: description });
}

function asOneClip({ audio, format }: WavDocument, addSource: AddSource): Clip {
  const frames = frameCount(audio);
  const source = addSource(audioPieces(audio.map(asSamples), format));
  return { source, offset: 0, size: frames * format.blockBytes, frames, format };
}

/** A marker that several of the documents have is kept once. */
export function combined(documents: readonly WavDocument[], addSource: AddSource): WavDocument {
  const [first, ...others] = documents as [WavDocument, ...WavDocument[]];
  const format = polyFormat(documents.map(({ format }) => format));
  const frames = frameCount(first.audio);
  const source = addSource([interleavedPiece(documents.map((document) => asOneClip(document, addSource)))]);
  const audio = [wholeClip({ source, offset: 0, size: frames * format.blockBytes, frames, format })];
  const channelOrigins = Array.from({ length: format.channels }, (_, channel) =>
    channel < first.format.channels ? channel : undefined,
  );
  const widened = withAudio(first, { audio, format, map: FrameMap.identity, channelOrigins });
  const poly = withTrackLines({ ...widened, fields: { ...widened.fields, ...trackFields(documents) } }, others);
  return others.reduce((all, document) => importMarkers(all, markersOf(document), false), poly);
}
