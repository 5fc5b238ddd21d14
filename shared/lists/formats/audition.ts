import { formatShortClock } from '../../base/time';
import { onOneLine, type ListFormat } from '../list-format';
import { readDelimited } from '../table/read-table';
import { guardedIfLive, joinRows } from '../table/rows';

const HEADER = ['Name', 'Start', 'Duration', 'Time Format', 'Type', 'Description'];

export const audition: ListFormat = {
  holds: ['lengths', 'notes'],
  recognises: (text) => /^\s*Name.Start.Duration.Time Format/i.test(text),
  read: readDelimited,
  write(markers, { sampleRate }) {
    const rows = markers.map(({ position, length, label, note }) => [
      guardedIfLive(onOneLine(label)),
      formatShortClock(position, sampleRate),
      formatShortClock(length, sampleRate),
      'decimal',
      'Cue',
      guardedIfLive(onOneLine(note)),
    ]);
    return joinRows([HEADER, ...rows], '\t');
  },
};
