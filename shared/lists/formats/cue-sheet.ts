import { Failure } from '../../base/errors';
import { parseSeconds } from '../../base/time';
import { counted, quoted, zeroPadded } from '../../base/wording';
import { faultAt, joinLines, linesOf, onOneLine, type ListFormat } from '../list-format';

const SECTORS_PER_SECOND = 75;
const MOST_TRACKS = 99;

interface Track {
  place: string;
  position?: number;
  label: string;
  note: string;
}

function readIndex(place: string, text: string, sampleRate: number): number {
  const [, minutes, seconds, sectors] = /^(\d+):([0-5]?\d):([0-6]?\d|7[0-4])$/.exec(text) ?? [];
  if (!sectors) throw faultAt(place, `${quoted(text)} is not minutes:seconds:frames, with frames from 0 to 74.`);
  const total = (Number(minutes) * 60 + Number(seconds)) * SECTORS_PER_SECOND + Number(sectors);
  return Math.round((total * sampleRate) / SECTORS_PER_SECOND);
}

/** rekordbox writes hours, minutes and seconds in the same three fields. */
function readClock(place: string, text: string, sampleRate: number): number {
  const seconds = parseSeconds(text);
  if (seconds === undefined)
    throw faultAt(place, `${quoted(text)} is not hours:minutes:seconds, as rekordbox writes it.`);
  return Math.round(seconds * sampleRate);
}

function writeIndex(frame: number, sampleRate: number): string {
  const sectors = Math.round((frame * SECTORS_PER_SECOND) / sampleRate);
  const seconds = Math.floor(sectors / SECTORS_PER_SECOND);
  return [Math.floor(seconds / 60), seconds % 60, sectors % SECTORS_PER_SECOND]
    .map((part) => zeroPadded(part))
    .join(':');
}

/** A cue sheet has no way to write a double quote inside a string. */
function cueString(text: string): string {
  return `"${onOneLine(text).replaceAll('"', "'")}"`;
}

export const cueSheet: ListFormat = {
  holds: [],
  recognises: (text) => /^[ \t]*TRACK[ \t]+\d+[ \t]+(AUDIO|MODE)/im.test(text) && /^[ \t]*INDEX\s/im.test(text),
  read(text, { sampleRate }) {
    const tracks: Track[] = [];
    const readPosition = /^\s*REM RECORDED_BY "?rekordbox/im.test(text) ? readClock : readIndex;
    // DJ programs name each track's source inside the track, indented. The times are still those of the mix.
    const namesSources =
      readPosition === readClock ||
      (!/^FILE\s[^]*^FILE\s/im.test(text) &&
        !/^\s*INDEX\s+0?1\s+0+:0+:0+\s[^]*^\s*INDEX\s+0?1\s+0+:0+:0+\s*$/im.test(text));
    for (const { place, text: line } of linesOf(text)) {
      const [, word = '', rest = ''] = /^(\w+)\s+(.*)$/.exec(line.trim()) ?? [];
      const command = word.toUpperCase();
      const value = rest.replace(/^"(.*)"$/, '$1');
      const track = tracks.at(-1);
      if (command === 'TRACK') tracks.push({ place, label: '', note: '' });
      else if (!track) continue;
      else if (command === 'TITLE') track.label = value;
      else if (command === 'PERFORMER') track.note = value;
      else if (command === 'FILE' && !namesSources)
        throw faultAt(place, 'the sheet goes on in a second audio file. Keep only one.');
      else if (command === 'INDEX' && /^0?1\s/.test(rest)) {
        Object.assign(track, { place, position: readPosition(place, rest.replace(/^\d+\s+/, ''), sampleRate) });
      }
    }
    return tracks.map(({ position, ...track }) => {
      if (position === undefined) throw faultAt(track.place, 'the track has no INDEX 01.');
      return { ...track, position, length: 0 };
    });
  },
  write(markers, { sampleRate, fileName }) {
    if (markers.length > MOST_TRACKS) {
      throw new Failure(
        'invalid',
        `A cue sheet holds ${MOST_TRACKS} tracks, not ${counted(markers.length, 'marker')}.`,
      );
    }
    const zero = writeIndex(0, sampleRate);
    const tracks = markers.flatMap(({ position, label }, index) => {
      const start = writeIndex(position, sampleRate);
      return [
        `  TRACK ${zeroPadded(index + 1)} AUDIO`,
        ...(label ? [`    TITLE ${cueString(label)}`] : []),
        // A disc begins at zero, so whatever comes before the first marker is a pregap.
        ...(index === 0 && start !== zero ? [`    INDEX 00 ${zero}`] : []),
        `    INDEX 01 ${start}`,
      ];
    });
    return joinLines([`FILE ${cueString(fileName)} WAVE`, ...tracks]);
  },
};
