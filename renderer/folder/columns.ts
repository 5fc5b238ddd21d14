import { formatClock } from '@shared/base/time';
import { grouped } from '@shared/base/wording';
import type { WavSummary } from '@shared/ipc/folder';
import { fieldFor } from '@shared/model/field-table';
import { describeFormat } from '@shared/samples/format';
import type { Column } from '../widgets/data-grid';
import type { Row } from './use-folder';

export interface FolderColumn extends Column {
  text(row: Row): string;
  /** What it sorts by, where that is not its text. */
  amount?(row: Row): number;
}

/** In order of preference. Those that any file has are shown, as far as there is room. */
const MAIN_FIELDS = [
  'info.INAM',
  'bext.description',
  'ixml.scene',
  'ixml.take',
  'info.IART',
  'bext.originator',
  'bext.originationDate',
];
const MOST_FIELDS = 3;

function numeric(
  id: string,
  title: string,
  width: string,
  amount: (summary: WavSummary) => number,
  text = (summary: WavSummary) => (amount(summary) > 0 ? grouped(amount(summary)) : ''),
): FolderColumn {
  return {
    id,
    title,
    width,
    numeric: true,
    text: ({ summary }) => (summary ? text(summary) : ''),
    amount: ({ summary }) => (summary ? amount(summary) : -1),
  };
}

const FIXED: readonly FolderColumn[] = [
  { id: 'name', title: 'Name', width: 'minmax(120px, 3fr)', text: ({ name }) => name },
  {
    id: 'format',
    title: 'Format',
    width: '176px',
    text: ({ summary }) => (summary ? describeFormat(summary.format) : 'Cannot be read'),
  },
  numeric(
    'length',
    'Length',
    '92px',
    ({ frames, format }) => frames / format.sampleRate,
    ({ frames, format }) => formatClock(frames, format.sampleRate),
  ),
  numeric('markers', 'Markers', '72px', ({ markers }) => markers),
  numeric('problems', 'Problems', '80px', ({ problems }) => problems.length),
];
const RESULT: FolderColumn = {
  id: 'result',
  title: 'Result',
  width: 'minmax(100px, 3fr)',
  text: ({ outcome }) => outcome?.message ?? '',
};

export function columnsFor(rows: readonly Row[], filledKey: string | undefined): FolderColumn[] {
  const used = MAIN_FIELDS.filter((key) => rows.some(({ summary }) => summary?.fields[key]));
  const keys = [...new Set([...(filledKey ? [filledKey] : []), ...(used.length > 0 ? used : MAIN_FIELDS.slice(0, 2))])];
  const results = rows.some(({ outcome }) => outcome) ? [RESULT] : [];
  const fields = keys.slice(0, results.length > 0 ? 1 : MOST_FIELDS).map((key): FolderColumn => ({
    id: key,
    title: fieldFor(key)!.label,
    width: 'minmax(60px, 2fr)',
    text: ({ summary }) => summary?.fields[key] ?? '',
  }));
  return [...FIXED, ...fields, ...results].map((column) => ({ ...column, sortable: true }));
}
