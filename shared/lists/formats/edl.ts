/** CMX 3600 edit lists, in which Resolve and Avid pass on their markers. */
import { formatTimecode, TIMECODE_RATES } from '../../base/time';
import { zeroPadded } from '../../base/wording';
import { filledLinesOf, joinLines, onOneLine, type ListFormat } from '../list-format';
import { readSpelt, type Spelt } from '../table/read-spelt';

const TIMECODE = String.raw`\d+[:;]\d+[:;]\d+[:;]\d+`;
/** Its number, reel, track and transition; in and out in the source; in and out in the timeline. */
const EVENT = new RegExp(
  String.raw`^\d+ +\S.*?(?:[ \t]+${TIMECODE}){2}[ \t]+(${TIMECODE})[ \t]+(${TIMECODE})(?:[ \t]+(.*))?$`,
  'm',
);
const RESOLVE_MARKER = /^(.*?)\s*(?:\|C:\w*\s*)?\|M:(.*?)\s*(?:\|D:(\d+).*)?$/;
const AVID_LOCATOR = new RegExp(String.raw`^\* ?LOC: *(${TIMECODE})\s+\w+\s*(.*)$`);
const DEFAULT_RATE = '25';

export const edl: ListFormat = {
  holds: ['lengths', 'notes'],
  recognises: (text) => EVENT.test(text.slice(0, 10_000)),
  read(text, context) {
    const events: Spelt[] = [];
    const markers: Spelt[] = [];
    let above: string[] = [];
    for (const { place, text: whole } of filledLinesOf(text)) {
      const [, start, end, line = start ? '' : whole] = EVENT.exec(whole) ?? [];
      if (start) {
        events.push({ place, start, end });
        above = [];
      }
      const event = events.at(-1);
      const [, note, label, length] = RESOLVE_MARKER.exec(line) ?? [];
      const locator = AVID_LOCATOR.exec(line);
      const clip = /^\* ?FROM CLIP NAME: *(.*)/.exec(line)?.[1];
      if (locator) markers.push({ place, start: locator[1], label: locator[2] });
      else if (!event) continue;
      else if (clip) event.label = clip;
      else if (label === undefined) above.push(line);
      else
        markers.push({
          ...event,
          end: length ? undefined : event.end,
          length,
          label,
          note: [...above.splice(0), note].join('\n').replace(/^\* ?/gm, '').trim(),
        });
    }
    if (markers.length === 0) context.notice('The list has no markers, so each of its events became a region.');
    const notation = { ...context, dropsFrames: /^FCM: *DROP/im.test(text), pointsLastAPicture: true };
    return readSpelt(markers.length > 0 ? markers : events, notation, { length: 'pictures' });
  },
  write(markers, { sampleRate, fileName, timeReference = 0, timecodeRate, recordedRate, notice }) {
    const rate = timecodeRate ?? recordedRate ?? DEFAULT_RATE;
    const { perSecond, dropped } = TIMECODE_RATES[rate];
    const pictureAt = (frame: number): number => Math.floor(((frame + timeReference + 0.5) * perSecond) / sampleRate);
    const timecodeOf = (picture: number): string =>
      formatTimecode((picture * sampleRate) / perSecond, sampleRate, rate).replace(/^\d+/, (hours) =>
        zeroPadded(Number(hours) % 24),
      );
    notice(`The timecode is at ${rate} fps, from ${timecodeOf(pictureAt(0))}. The timeline must match.`);
    // A bar would start another field.
    const plain = (text: string): string => onOneLine(text).replace(/\|(?=[CMD]:)/g, '/');
    const events = markers.flatMap(({ position, length, label, note }, index) => {
      const picture = pictureAt(position);
      const span = `${timecodeOf(picture)} ${timecodeOf(picture + 1)}`;
      const pictures = Math.max(1, pictureAt(position + length) - picture);
      return [
        `${zeroPadded(index + 1, 3)}  001      V     C        ${span} ${span}  `,
        `${plain(note)} |C:ResolveColorBlue |M:${plain(label)} |D:${pictures}`,
        '',
      ];
    });
    return joinLines([`TITLE: ${onOneLine(fileName)}`, `FCM: ${dropped > 0 ? '' : 'NON-'}DROP FRAME`, '', ...events]);
  },
};
