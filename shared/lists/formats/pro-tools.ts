import { Failure } from '../../base/errors';
import { quoted } from '../../base/wording';
import { faultAt, type ListReader } from '../list-format';
import { splitPlainRows } from '../table/rows';
import { readTime } from '../table/times';

const MARKERS_SECTION = /^M A R K E R S\s+L I S T I N G/;
const ANY_SECTION = /^(\S\s+){6,}\S$/;

/** "Export Session Info as Text". */
export const proTools: ListReader = {
  recognises: (text) => /^(SESSION NAME:\t|M A R K E R S +L I S T I N G)/m.test(text),
  read(text, context) {
    const rows = splitPlainRows(text);
    const section = rows.findIndex(({ cells }) => MARKERS_SECTION.test(cells[0]!));
    const [header, ...rest] = section < 0 ? [] : rows.slice(section + 1);
    if (!header) throw new Failure('invalid', 'The session was exported without its markers.');
    const countedAt = parseFloat(rows.find(({ cells }) => cells[0] === 'SAMPLE RATE:')?.cells[1] ?? '') || undefined;
    if (!countedAt) context.notice('The list names no sample rate, so it was taken to have that of the audio.');
    const sectionEnd = rest.findIndex(({ cells }) => ANY_SECTION.test(cells[0]!));
    return rest.slice(0, sectionEnd < 0 ? undefined : sectionEnd).map(({ place, cells }) => {
      const cell = (name: string): string => cells[header.cells.indexOf(name)] ?? '';
      if (cell('UNITS').toLowerCase() !== 'samples') {
        const units = quoted(cell('UNITS'));
        throw faultAt(place, `the marker is counted in ${units}, not samples. Set its reference to Absolute.`);
      }
      const position = readTime(place, cell('TIME REFERENCE'), { ...context, unit: 'frames', countedAt });
      return { place, position, length: 0, label: cell('NAME'), note: cell('COMMENTS') };
    });
  },
};
