/** Ties each channel to a track of the audio definition model (ITU-R BS.2088), which `axml` describes. */
import { arrayOf, decode, encode, fixedBytes, remainingBytes, struct, u16, type Decoded } from '../base/layout';
import type { Fields } from '../model/document';
import { fromLatin1, toLatin1 } from '../text/bytes';
import type { MetadataChunk } from './metadata-chunk';

const entry = struct({
  track: u16,
  uid: fixedBytes(12),
  trackFormat: fixedBytes(14),
  pack: fixedBytes(11),
  pad: fixedBytes(1),
});
type Entry = Decoded<typeof entry>;

const chnaLayout = struct({ tracks: u16, uids: u16, entries: arrayOf(entry), rest: remainingBytes });

const TRACK_KEY = /^chna\.track(\d+)$/;
const BLANK: Entry = decode(entry, new Uint8Array(), false);

/** A channel can carry several tracks, one after another. Each is a line of its field: uid, track format, pack. */
export function assignmentsOf(fields: Fields, channel: number): string[][] {
  return fields[`chna.track${channel + 1}`]?.split('\n').map((line) => line.split(' ')) ?? [];
}

function lineOf({ uid, trackFormat, pack }: Entry): string {
  return [uid, trackFormat, pack].map((id) => fromLatin1(id).replace(/[\0\n ]/g, '')).join(' ');
}

function entriesOf(fields: Fields): Entry[] {
  const tracks = Object.keys(fields).map((key) => Number(TRACK_KEY.exec(key)![1]));
  return tracks
    .sort((a, b) => a - b)
    .flatMap((track) =>
      assignmentsOf(fields, track - 1).map(([uid = '', trackFormat = '', pack = '']) => {
        return { ...BLANK, track, uid: toLatin1(uid), trackFormat: toLatin1(trackFormat), pack: toLatin1(pack) };
      }),
    );
}

export const chna: MetadataChunk = {
  role: 'metadata',
  name: 'Channel assignment',
  group: 'chna',
  ids: ['chna'],
  dependsOn: ['channels'],
  layout: chnaLayout,

  read(body, { bigEndian }) {
    const { entries, uids } = decode(chnaLayout, body, bigEndian);
    const fields: Record<string, string> = {};
    // Track 0 is room to spare.
    for (const one of entries.filter(({ track }) => track > 0)) {
      const key = `chna.track${one.track}`;
      fields[key] = key in fields ? `${fields[key]}\n${lineOf(one)}` : lineOf(one);
    }
    return { fields, unread: body.length < chnaLayout.size || entries.length < uids };
  },

  write(body, _before, { fields }, { bigEndian }) {
    const stored = decode(chnaLayout, body, bigEndian);
    const used = entriesOf(fields);
    const entries = used.concat(stored.entries.filter(({ track }) => track === 0));
    return encode(chnaLayout, { ...stored, tracks: Object.keys(fields).length, uids: used.length, entries }, bigEndian);
  },

  follow(fields, { channelOrigins = [], outdate }) {
    const kept = Object.entries(fields).filter(([key]) => !TRACK_KEY.test(key));
    if (kept.length === Object.keys(fields).length) return fields;
    const followed = Object.fromEntries(kept);
    channelOrigins.forEach((origin, channel) => {
      // A uid stands for one channel only.
      const isOwn = origin !== undefined && channelOrigins.indexOf(origin) === channel;
      const lines = isOwn ? fields[`chna.track${origin + 1}`] : undefined;
      if (lines) followed[`chna.track${channel + 1}`] = lines;
      if (!isOwn) outdate('the tracks of mixed or repeated channels, which now have none');
    });
    return followed;
  },
};
