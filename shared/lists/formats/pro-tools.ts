import { Failure } from '../../base/errors';
import { linesOf, type ListReader } from '../list-format';
import type { Notation } from '../table/notation';
import type { Row } from '../table/rows';
import { clockFor, isTimecode, rateNamed } from '../table/timecode';
import { readTime } from '../table/times';

const MARKERS_SECTION = /^M A R K E R S\s+L I S T I N G/m;
const ANY_SECTION = /^(\S +){6,}\S\s*$/;

/** The header and the markers. A line break in a name or a comment is written as it is. */
function markerRows(text: string): Row[] {
  const lines = linesOf(text);
  const section = lines.findIndex((line) => MARKERS_SECTION.test(line.text));
  const rows: { place: string; text: string }[] = [];
  for (const line of section < 0 ? [] : lines.slice(section + 1)) {
    if (ANY_SECTION.test(line.text)) break;
    if (/^(#|\d+) *\t[^\t]+\t[^\t]+\t/.test(line.text)) rows.push({ ...line });
    else if (rows.length > 1) rows.at(-1)!.text += `\n${line.text}`;
  }
  return rows.map(({ place, text: row }) => ({ place, cells: row.split('\t').map((cell) => cell.trim()) }));
}

/** "Export Session Info as Text". */
export const proTools: ListReader = {
  recognises: (text) => /^SESSION NAME:\t/m.test(text) || MARKERS_SECTION.test(text),
  read(text, context) {
    const [header, ...rows] = markerRows(text);
    if (!header) throw new Failure('invalid', 'The session was exported without its markers.');
    const fact = (name: string): string => new RegExp(`^${name}:\\s*(.*)`, 'm').exec(text)?.[1]!.trim() ?? '';
    const countedAt = parseFloat(fact('SAMPLE RATE')) || undefined;
    if (!countedAt) context.notice('The list names no sample rate, so it was taken to have that of the audio.');
    const notation: Notation = {
      ...context,
      unit: 'samples',
      countedAt,
      statedRate: rateNamed(fact('TIME ?CODE FORMAT')),
    };
    const start = fact('SESSION START TIME ?CODE');
    const sessionStart = isTimecode(start) ? readTime('The session’s start', start, notation) : 0;

    const markers = rows.map(({ place, cells }) => {
      const cell = (name: string): string => cells[header.cells.indexOf(name)] ?? '';
      // A marker that is tied to the tempo has its time only in LOCATION, in the unit that was chosen for the export.
      const time = cell(/^samples$/i.test(cell('UNITS')) ? 'TIME REFERENCE' : 'LOCATION');
      const frame = readTime(place, time, time.includes('|') ? { ...notation, unit: 'bars' } : notation);
      return {
        place,
        time: isTimecode(time) ? frame : sessionStart + frame,
        label: cell('NAME'),
        note: cell('COMMENTS'),
      };
    });
    const { positionOf, suspect } = clockFor(
      markers.map(({ time }) => time),
      notation,
      sessionStart,
    );
    return markers.map(({ time, ...marker }) => ({ ...marker, position: positionOf(time), length: 0, suspect }));
  },
};
