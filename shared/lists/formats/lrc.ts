import { filledLinesOf, noteSkipped, type ListReader } from '../list-format';
import { readSpelt } from '../table/read-spelt';

const TIMES = /^(?:\[\d+:\d+(?::\d+)?(?:[.,]\d+)?\]\s*)+/;
const TAG = /^\[(ti|ar|al|au|by|re|ve|length|offset|tool):/im;
/** Hundredths after a point; or after a colon, where they cannot be seconds. */
const TELLING_TIME = /^\[\d+:\d\d(\.\d+|:[6-9]\d)\]/m;
const WORD_TIME = /<\d+:\d+[.:]\d+>|\[\d+:\d+[.:]\d+\]/g;

/** Lyrics. A line may be sung at several times, and one without words only ends the line before. */
export const lrc: ListReader = {
  recognises: (text) => TELLING_TIME.test(text) || (TAG.test(text) && /^\[\d+:\d/m.test(text)),
  read(text, context) {
    const lines = filledLinesOf(text);
    const rows = lines.flatMap(({ place, text: line }) => {
      const times = TIMES.exec(line)?.[0] ?? '';
      const label = line.slice(times.length).replace(WORD_TIME, '').replace(/ +/g, ' ').trim();
      const starts = (label && times.match(/\d[\d:.,]+/g)) || [];
      return starts.map((start) => ({ place, start: start.replace(/^(\d+:\d+):(?=\d+$)/, '$1.'), label }));
    });
    noteSkipped(
      lines.filter((line) => !TIMES.test(line.text) && !/^\[[^\d\]]+:/.test(line.text)),
      context,
    );
    // A positive offset makes the words come sooner.
    const offset = Math.round((Number(/^\[offset: *([+-]?\d+)/im.exec(text)?.[1] ?? 0) * context.sampleRate) / 1000);
    return readSpelt(rows, context).map((entry) => ({ ...entry, position: Math.max(0, entry.position - offset) }));
  },
};
