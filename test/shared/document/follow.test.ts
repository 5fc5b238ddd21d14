import { expect, test } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import { converted, trimmed } from '../../support/audio-changes';
import {
  bext,
  bodyIn,
  cart,
  everyChunk,
  id3Chapter,
  id3Frame,
  id3Tag,
  ixml,
  r64m,
  wavWith,
  xmp,
  xmpMarker,
} from '../../support/chunks';
import { exiftool, ffprobe } from '../../support/readers';
import { chunk, countingData, fmt, open, riff } from '../../support/wav';

const element = (name: string, content: string | number) => `<${name}>${content}</${name}>`;
const syncPoint = (type: string, frame: number) =>
  element(
    'SYNC_POINT',
    element('SYNC_POINT_TYPE', type) + element('SYNC_POINT_COMMENT', 'Clap') + element('SYNC_POINT_LOW', frame),
  );
const speed = element(
  'SPEED',
  element('FILE_SAMPLE_RATE', 48000) +
    element('AUDIO_BIT_DEPTH', 16) +
    element('TIMESTAMP_SAMPLE_RATE', 48000) +
    element('TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO', '0096000'),
);
const syncPoints = [syncPoint('RELATIVE', 48), syncPoint('RELATIVE', 960), syncPoint('ABSOLUTE', 97440)];
const marked = wavWith(
  bext('', 96000),
  ixml(speed + element('SYNC_POINT_LIST', element('SYNC_POINT_COUNT', 3) + syncPoints.join(''))),
  cart('', ['AUDs', 0], ['EOD ', 48], ['AUDe', 4800]),
  r64m([48, 'Early'], [960, 'Kept']),
  xmp(
    '',
    `${xmpMarker(48, 'Early')}<rdf:li><rdf:Description xmpDM:startTime="960" xmpDM:duration="100f1000" xmpDM:name="Kept"/></rdf:li>`,
  ),
  chunk(
    'id3 ',
    id3Tag(id3Frame('CTOC', 'toc\0\x03\x02a\0b\0'), id3Chapter('a', 0, 5, 'Early'), id3Chapter('b', 20, 100, 'Kept')),
  ),
);
const placesIn = (wav: Uint8Array) =>
  open(wav).document.foreignMarkers.map(({ origin, position, length }) => `${origin} ${position}+${length}`);

test('a trim moves, clips and drops the positions of every chunk', () => {
  const { document, save } = open(marked);
  const saved = save(trimmed(document, 480, 2400));
  expect(placesIn(saved)).toEqual([
    'ixml 480+0',
    'ixml 960+0',
    'cart 0+1920',
    'r64m 480+0',
    'xmp 480+1440',
    'id3 480+1440',
  ]);
  expect(exiftool(saved)).toMatchObject({
    TimeReference: 96480,
    BwfxmlSpeedTimestampSamplesSinceMidnightLo: 96480,
    BwfxmlSyncPointListSyncPointCount: 2,
  });
  expect(ffprobe(saved).chapters).toEqual([[10, 'Kept']]);
  expect(bodyIn(saved, 'id3 ').toString('latin1')).toContain(id3Frame('CTOC', 'toc\0\x03\x01b\0'));
});

test('a new rate and depth reach every copy of them, and chapter times stay', () => {
  const { document, save } = open(marked);
  const saved = save(converted(document, { sampleRate: 96000, bits: 24 }));
  expect(placesIn(saved)).toEqual(
    document.foreignMarkers.map(({ origin, position, length }) => `${origin} ${position * 2}+${length * 2}`),
  );
  expect(bodyIn(saved, 'id3 ')).toEqual(bodyIn(marked, 'id3 '));
  expect(open(saved).document.fields).toMatchObject({
    'bext.timeReference': '192000',
    'ixml.timeReference': '192000',
    'ixml.timestampRate': '96000',
    'ixml.sampleRate': '96000',
    'ixml.bitDepth': '24',
    'xmp.frameRate': 'f96000',
    'cart.levelReference': '8388608',
  });
});

test('track names follow their channels', () => {
  const track = (place: number, name: string) =>
    element('TRACK', element('CHANNEL_INDEX', place + 2) + element('INTERLEAVE_INDEX', place) + element('NAME', name));
  const list = (...tracks: string[]) =>
    ixml(element('TRACK_LIST', element('TRACK_COUNT', tracks.length) + tracks.join('')));
  const { document, save } = open(riff(fmt({ channels: 2 }), countingData(8), list(track(1, 'Boom'), track(2, 'Lav'))));
  const expected = list(track(1, 'Lav').replace('>3<', '>4<'));
  expect(chunk('iXML', bodyIn(save(converted(document, {}, [1])), 'iXML'))).toEqual(expected);
});

test('new samples drop the stored loudness, and a trim recounts the beats', () => {
  const { document, save } = open(everyChunk());
  const { fields } = open(save(trimmed(setFields(document, { 'bext.loudnessValue': '-23' }), 0, 240))).document;
  expect([fields['bext.loudnessValue'], fields['acid.beats']]).toEqual([undefined, '2']);
});
