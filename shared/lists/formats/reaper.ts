import { formatShortClock } from '../../base/time';
import { onOneLine, type ListFormat } from '../list-format';
import { readDelimited } from '../table/read-table';
import { guardedIfLive, joinRows } from '../table/rows';

export const reaper: ListFormat = {
  holds: ['lengths'],
  recognises: (text) => /^\s*#[,;\t]Name[,;\t]Start\b/i.test(text),
  read: readDelimited,
  write(markers, { sampleRate }) {
    const counts = { M: 0, R: 0 };
    const rows = markers.map(({ position, length, label }) => {
      const kind = length > 0 ? 'R' : 'M';
      const extent = [position + length, length].map((frame) =>
        length > 0 ? formatShortClock(frame, sampleRate) : '',
      );
      return [
        `${kind}${++counts[kind]}`,
        guardedIfLive(onOneLine(label)),
        formatShortClock(position, sampleRate),
        ...extent,
      ];
    });
    return joinRows([['#', 'Name', 'Start', 'End', 'Length'], ...rows], ',');
  },
};
