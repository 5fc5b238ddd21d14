/** A recording that holds every kind of marker entry, made by the same edits and the same writer as a user's. */
import { piecesToBytes } from '../audio/pieces';
import { createWav } from '../document/create';
import { addMarkers, BLANK_TEXT } from '../document/edits/markers';
import { readWav } from '../document/read';
import { planSave } from '../document/save/plan';
import type { Attachment, LabeledText } from '../model/document';
import { memorySources } from '../riff/source';
import { createFormat } from '../samples/codecs';
import { toLatin1 } from '../text/bytes';
import { UTF_8 } from '../text/code-pages';
import { demoPicture } from './picture';
import { DEMO_RATE, demoSamples } from './sound';

export const DEMO_NAME = 'Riverbank at dawn.wav';

const at = (seconds: number): number => Math.round(seconds * DEMO_RATE);

export function demoWav(): Uint8Array {
  const plain = createWav(
    createFormat({ encoding: 'pcm', bits: 24, channels: 2, sampleRate: DEMO_RATE }),
    demoSamples(),
  );
  const contents = [
    plain,
    demoPicture(),
    toLatin1('Spaced pair, 40 cm apart, facing the far bank.\r\nLight wind from the west, 9 degrees.\r\n'),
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
