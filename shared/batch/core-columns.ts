/** BWF MetaEdit's CORE table: its headings in its order, and the field behind each. */
import { formatPaddedClock } from '../base/time';
import { LOUDNESS_NAMES } from '../chunks/recording';
import { timeReferenceOf } from '../model/timecode';
import { columnFor, type FileColumn } from './columns';

const TAGS = 'IARL IART ICMS ICMT ICOP ICRD IDIT IENG IGNR IKEY IMED INAM IPRD ISBJ ISFT ISRC ISRF ITCH'.split(' ');

function headed(title: string, key: string): FileColumn {
  return { ...columnFor(key)!, title };
}

function ofBext(name: string): FileColumn {
  return headed(name[0]!.toUpperCase() + name.slice(1), `bext.${name}`);
}

function withTwoDecimals(column: FileColumn): FileColumn {
  return { ...column, text: (file) => column.text(file) && Number(column.text(file)).toFixed(2) };
}

/** The time reference again, as `HH:MM:SS.mmm`. */
export const TRANSLATED_TIME: FileColumn = {
  key: 'translatedTime',
  title: 'TimeReference (translated)',
  text: ({ document }) =>
    document?.fields['bext.timeReference'] === undefined || document.format.sampleRate === 0
      ? ''
      : formatPaddedClock(timeReferenceOf(document.fields), document.format.sampleRate),
};

export const CORE_COLUMNS: readonly FileColumn[] = [
  headed('FileName', 'file'),
  ...['description', 'originator', 'originatorReference', 'originationDate', 'originationTime'].map(ofBext),
  TRANSLATED_TIME,
  ofBext('timeReference'),
  headed('BextVersion', 'bext.version'),
  headed('UMID', 'bext.umid'),
  ...LOUDNESS_NAMES.map(ofBext).map(withTwoDecimals),
  ofBext('codingHistory'),
  ...TAGS.map((tag) => headed(tag, `info.${tag}`)),
];
