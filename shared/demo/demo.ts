/** A recording that holds every kind of marker entry, made by the same edits and the same writer as a user's. */
import { piecesToBytes } from '../audio/pieces';
import { createWav } from '../document/create';
import { addMarkers, BLANK_TEXT } from '../document/edits/markers';
import type { Attachment, LabeledText } from '../document/model';
import { readWav } from '../document/read';
import { planSave } from '../document/save/plan';
import { memorySources } from '../riff/source';
import { ByteWriter, fixedBytes, struct, u16, u32 } from '../riff/layout';
import { createFormat } from '../samples/codecs';
import { UTF_8 } from '../text/code-pages';
import { DEMO_RATE, demoSamples } from './sound';

export const DEMO_NAME = 'Riverbank at dawn.wav';

const at = (seconds: number): number => Math.round(seconds * DEMO_RATE);
const ascii = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

const bitmapHeader = struct({
  signature: fixedBytes(2),
  fileSize: u32,
  reserved: u32,
  pixelOffset: u32,
  headerSize: u32,
  width: u32,
  height: u32,
  planes: u16,
  bitsPerPixel: u16,
  rest: fixedBytes(24),
});

/** A sunrise over water, as a BMP: rows from the bottom up, and blue first. */
function picture(): Uint8Array {
  const [width, height] = [256, 96];
  const to = new ByteWriter(false);
  const sizes = { fileSize: bitmapHeader.size + width * height * 3, pixelOffset: bitmapHeader.size, headerSize: 40 };
  bitmapHeader.write(to, {
    signature: ascii('BM'),
    reserved: 0,
    ...sizes,
    width,
    height,
    planes: 1,
    bitsPerPixel: 24,
    rest: new Uint8Array(),
  });
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const above = (y - 34) / height;
      const ripple = above < 0 ? 9 * Math.sin(y * 1.7) : 0;
      const glow = Math.exp(-Math.hypot(x - 170 + ripple, above * 130) / 34) * (above < 0 ? 0.9 : 1.6);
      const hill = above >= 0 && above < 0.2 * Math.cos(x / 70) + 0.02 * Math.sin(x / 9);
      const sky = [150 + above * 30, 150 - Math.abs(above) * 130, 215 - Math.abs(above) * 260].map(
        (value) => value * (above < 0 ? 0.62 : 1),
      );
      to.append(
        Uint8Array.from(
          hill ? [66, 50, 38] : sky.map((value, colour) => Math.min(255, value + glow * (40 + colour * 55))),
        ),
      );
    }
  }
  return to.finish();
}

export function demoWav(): Uint8Array {
  const plain = createWav(
    createFormat({ encoding: 'pcm', bits: 24, channels: 2, sampleRate: DEMO_RATE }),
    demoSamples(),
  );
  const contents = [
    plain,
    picture(),
    ascii('Spaced pair, 40 cm apart, facing the far bank.\r\nLight wind from the west, 9 degrees.\r\n'),
  ];
  const sources = memorySources(...contents);
  const attachment = (source: number): Attachment => ({
    mediaType: '',
    content: { source, offset: 0, size: contents[source]!.length },
  });
  const caption = (seconds: number, country: number, language: number, dialect: number, text: string): LabeledText => ({
    ...BLANK_TEXT,
    length: at(seconds),
    purpose: 'capt',
    codePage: UTF_8,
    country,
    language,
    dialect,
    text,
  });

  const marked = addMarkers(readWav(sources, 0).document, [
    { position: at(0.9), label: 'Slate', note: 'Take 3, east bank', files: [attachment(2)] },
    {
      position: at(2.85),
      label: 'Blackbird',
      note: 'Two phrases, close on the left',
      texts: [caption(4.25, 44, 9, 2, 'A blackbird sings'), caption(4.25, 33, 12, 1, 'Un merle chante')],
      files: [attachment(1)],
    },
    { position: at(8.5), length: at(3.9), label: 'Footsteps on gravel', note: 'Left to right' },
    { position: at(13.6), label: 'Bell', note: 'From across the river' },
    { position: at(15.6), label: 'Second stroke' },
    { position: at(18.8), length: at(4.8), label: 'Wind in the reeds', note: 'Also a sampler loop' },
  ]);
  const playlist = [1, 5].map((index) => ({
    marker: marked.markers[index]!.id,
    length: marked.markers[index]!.length,
    loops: index === 1 ? 2 : 1,
  }));
  const loops = [{ id: marked.markers[5]!.id, type: 0, start: at(18.8), end: at(23.6) - 1, fraction: 0, playCount: 0 }];
  const fields = {
    'info.INAM': 'Riverbank at dawn',
    'info.ICMT': 'A synthesised recording that shows what Cuewright can edit.',
    'bext.description': 'Riverbank at dawn, take 3',
    'bext.originator': 'Cuewright',
    'bext.timeReference': String(at(5 * 3600 + 42 * 60)),
  };
  return piecesToBytes(sources, planSave(sources, { ...marked, playlist, loops, fields }).pieces);
}
