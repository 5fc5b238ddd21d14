import { adtl, field, ixml, labl, u64 } from './chunks';
import { chunk, countingData, cue, fmt, riff, u16 } from './wav';

export interface Take {
  scene: string;
  take: string;
  /** Seconds since midnight. */
  start?: number;
  note?: string;
  circled?: boolean;
  tracks?: string[];
  markers?: [frame: number, label: string][];
  /** 16-bit samples at 48 kHz, a channel for each track. */
  data?: Buffer;
}

/** A file as a field recorder writes it: scene, take and the file's own name stand in both bext and iXML. */
export function recorded(name: string, details: Take) {
  const { scene, take, start = 36_000, note = '', circled, tracks = ['Boom'], markers = [] } = details;
  const lines = { SPEED: '025.000-ND', TAKE: take, SCENE: scene, FILENAME: name, TAPE: 'DAY04', NOTE: note };
  const description = Object.entries(lines).map(([key, value]) => `s${key}=${value}\r\n`);
  const trackList = tracks.map(
    (track, index) => `<TRACK><INTERLEAVE_INDEX>${index + 1}</INTERLEAVE_INDEX><NAME>${track}</NAME></TRACK>`,
  );
  return riff(
    chunk(
      'bext',
      field(description.join(''), 256),
      field('Field recorder', 64),
      '2025-03-1410:00:00',
      u64(Math.round(start * 48000)),
      u16(1),
      field('', 254),
    ),
    ixml(
      `<PROJECT>Low Tide</PROJECT><SCENE>${scene}</SCENE><TAKE>${take}</TAKE><TAPE>DAY04</TAPE>` +
        `<CIRCLED>${circled ? 'TRUE' : 'FALSE'}</CIRCLED><NOTE>${note}</NOTE>` +
        '<SPEED><TIMECODE_RATE>25/1</TIMECODE_RATE><TIMECODE_FLAG>NDF</TIMECODE_FLAG></SPEED>' +
        `<HISTORY><CURRENT_FILENAME>${name}</CURRENT_FILENAME></HISTORY><TRACK_LIST>${trackList.join('')}</TRACK_LIST>`,
    ),
    fmt({ channels: tracks.length }),
    details.data ?? countingData(4800 * tracks.length),
    ...(markers.length === 0
      ? []
      : [
          cue(...markers.map(([frame], index): [number, number] => [index + 1, frame])),
          adtl(...markers.map(([, label], index) => labl(index + 1, label))),
        ]),
  );
}
