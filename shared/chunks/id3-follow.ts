/** What an ID3 tag says about the audio, apart from its chapters. */
import { NO_BYTES } from '../base/layout';
import { shiftedTimestamp } from '../base/timestamp';
import type { Fields } from '../model/document';
import { fromLatin1 } from '../text/bytes';
import { secondsLater, type Aspect, type AudioChange } from './audio-change';
import type { ChunkContext } from './chunk-kind';
import { followComment } from './comments';
import { contentOf, readTag, type Frame } from './id3-frames';
import { stringAt, textOf, type Id3Context } from './id3-text';

const PLACES: readonly Aspect[] = ['start', 'length'];

/** Frames that cannot follow, by `ID` or `ID:what it calls itself`. The first that matches counts. */
const LEFT_BEHIND: readonly (readonly [RegExp, string, readonly Aspect[]])[] = [
  [/^GEOB:Serato (Autotags|RelVol)/, 'Serato’s gain', ['samples']],
  [/^GEOB:Serato Overview/, 'Serato’s waveform', ['samples']],
  [/^GEOB:Serato (Markers|BeatGrid|Offsets)/, 'Serato’s cues, loops and beat grid', PLACES],
  [/^GEOB:(CuePoints|BeatGrid)/, 'a DJ program’s cues (GEOB)', PLACES],
  [/^PRIV:TRAKTOR/, 'Traktor’s cues and beat grid', PLACES],
  [/^PRIV:XMP/, 'the XMP inside it', [...PLACES, 'rate', 'channels', 'identity']],
  [/^SYLT/, 'the timed lyrics (SYLT)', PLACES],
  [/^(ETCO|SYTC|POSS)/, 'the timed events (ETCO, SYTC, POSS)', PLACES],
  [/^(MLLT|ASPI|TSIZ|COMM:iTunSMPB)/, 'the sizes and seek points', [...PLACES, 'rate', 'channels']],
  [/^(RVA[2D]|COMM:iTunNORM|TXXX:replaygain_)/i, 'the replay gain', ['samples']],
  [/^(UFID|TXXX:(MusicBrainz .*Track Id|Acoustid))/i, 'the recording’s identifier', ['identity']],
  [/^TSRC/, 'the ISRC', ['identity']],
];

function signatureOf(frame: Frame, context: Id3Context): string {
  const content = contentOf(frame, context.version) ?? NO_BYTES;
  if (frame.id === 'PRIV') return `PRIV:${fromLatin1(content.subarray(0, 16))}`;
  if (frame.id !== 'GEOB') return textOf(frame, context)?.[0] ?? frame.id;
  // An object's description follows its type and its file name.
  const fileName = stringAt(content, content.indexOf(0, 1) + 1, context.text);
  return `GEOB:${stringAt(content, fileName.end, context.text).value}`;
}

export function outdatedInId3(body: Uint8Array, changed: ReadonlySet<Aspect>, { text }: ChunkContext): string[] {
  const { frames, version } = readTag(body);
  const names = frames.flatMap((frame) => {
    const signature = signatureOf(frame, { version, text });
    const [, name = '', aspects = []] = LEFT_BEHIND.find(([pattern]) => pattern.test(signature)) ?? [];
    return aspects.some((aspect) => changed.has(aspect)) ? [name] : [];
  });
  return [...new Set(names)];
}

export function followId3(fields: Fields, change: AudioChange): Fields {
  const { map, changed, to, framesAfter } = change;
  const followed = { ...followComment('id3.COMM', fields, change) };
  if ('id3.TLEN' in fields && changed.has('length')) {
    followed['id3.TLEN'] = String(Math.round((framesAfter * 1000) / to.sampleRate));
  }
  const recorded = shiftedTimestamp(fields['id3.TDRC'] ?? '', secondsLater(change), false);
  if (recorded !== undefined) followed['id3.TDRC'] = recorded;
  if ('id3.TIME' in fields && changed.has('start')) change.outdate('the time of recording (TIME)');
  // REAPER and ffmpeg repeat the time reference of bext here.
  for (const [key, value] of Object.entries(fields)) {
    const isReference = /^id3\.TXXX:time_?reference$/i.test(key) && /^\d{1,15}$/.test(value);
    if (isReference) followed[key] = String(map.timeReference(Number(value)));
  }
  return followed;
}
