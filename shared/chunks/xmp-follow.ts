/** What XMP says about the audio, apart from its markers. */
import type { TimecodeRate } from '../base/time';
import { shiftedTimecode } from '../base/timestamp';
import type { Fields } from '../model/document';
import type { Format } from '../samples/format';
import { Xml } from '../text/xml';
import { secondsLater, type Aspect, type AudioChange } from './audio-change';
import type { ChunkContext } from './chunk-kind';
import { followRecording } from './recording';
import { allProperties } from './xmp-properties';

const TIMECODE_FORMATS: Readonly<Record<string, TimecodeRate>> = {
  '23976Timecode': '23.976',
  '24Timecode': '24',
  '25Timecode': '25',
  '2997NonDropTimecode': '29.97',
  '2997DropTimecode': '29.97 drop',
  '30Timecode': '30',
  '50Timecode': '50',
  '5994NonDropTimecode': '59.94',
  '5994DropTimecode': '59.94 drop',
  '60Timecode': '60',
};
const CHANNEL_TYPES: Readonly<Record<number, string>> = {
  1: 'Mono',
  2: 'Stereo',
  6: '5.1',
  8: '7.1',
  16: '16 Channel',
};

/** Properties that cannot follow. Adobe's programs repeat parts of iXML under that prefix. */
const LEFT_BEHIND: readonly (readonly [RegExp, readonly Aspect[]])[] = [
  [/^xmpDM:(introTime|outCue|relativeTimestamp|numberOfBeats|beatSpliceParams|markers|contributedMedia)$/, ['length']],
  [/^xmpDM:speakerPlacement$|^iXML:trackList$/, ['channels']],
  [/^iXML:timeStamp/i, ['start', 'rate']],
  [/^iXML:fileSampleRate$/i, ['rate']],
  [/^iXML:audioBitDepth$/i, ['samples']],
  [/^iXML:(fileUid|fileSet)|^(dc:identifier|xmp:Identifier)$/i, ['identity']],
];

export function outdatedInXmp(body: Uint8Array, changed: ReadonlySet<Aspect>, { text }: ChunkContext): string[] {
  const patterns = LEFT_BEHIND.filter(([, aspects]) => aspects.some((aspect) => changed.has(aspect)));
  const names = allProperties(new Xml('XMP', body, text)).map(({ name }) => name);
  return [...new Set(names)].filter((name) => patterns.some(([pattern]) => pattern.test(name)));
}

function sampleTypeOf({ encoding, validBits }: Format): string {
  if (encoding === 'float') return validBits === 32 ? '32Float' : 'Other';
  if (encoding !== 'pcm') return 'Compressed';
  return validBits % 8 === 0 && validBits <= 32 ? `${validBits}Int` : 'Other';
}

/** The length in ticks of `scale` seconds, such as `1/48000`. */
function ticksOf({ framesAfter, to }: AudioChange, scale = '1'): string | undefined {
  const [seconds = NaN, ticks = 1] = scale.split('/').map(Number);
  const count = Math.round((framesAfter * ticks) / (to.sampleRate * seconds));
  return Number.isSafeInteger(count) ? String(count) : undefined;
}

export function followXmp(fields: Fields, change: AudioChange): Fields {
  const { changed, from, to, identity } = change;
  const followed = { ...followRecording('xmp.bext', fields, change) };
  const update = (name: string, changes: boolean, value: string | undefined): void => {
    if (!changes || !fields[`xmp.${name}`]) return;
    if (value === undefined) change.outdate(`xmpDM:${name}`);
    else followed[`xmp.${name}`] = value;
  };
  update('frameRate', fields['xmp.frameRate'] === `f${from.sampleRate}`, `f${to.sampleRate}`);
  update('sampleType', sampleTypeOf(from) !== sampleTypeOf(to), sampleTypeOf(to));
  update('channelType', from.channels !== to.channels, CHANNEL_TYPES[to.channels] ?? 'Other');
  update('duration', changed.has('length'), ticksOf(change, fields['xmp.durationScale']));
  for (const name of ['startTimecode', 'altTimecode']) {
    const rate = TIMECODE_FORMATS[fields[`xmp.${name}Format`]?.trim() ?? ''];
    const moved =
      typeof rate === 'string' ? shiftedTimecode(fields[`xmp.${name}`] ?? '', secondsLater(change), rate) : undefined;
    update(name, changed.has('start'), moved);
  }
  const uuid = identity?.uid?.toLowerCase().replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  for (const [name, parent, scheme] of [
    ['documentId', 'parentDocumentId', 'did'],
    ['instanceId', 'parentInstanceId', 'iid'],
  ] as const) {
    const old = fields[`xmp.${name}`];
    update(name, uuid !== undefined, `xmp.${scheme}:${uuid}`);
    if (uuid && old) followed[`xmp.${parent}`] = old;
  }
  return followed;
}
