/** What one row of a table asks of its file. */
import { parseSeconds } from '../base/time';
import { quoted } from '../base/wording';
import { DESCRIPTION } from '../chunks/bext-description';
import { setFields } from '../document/edits/fields';
import { unguarded } from '../lists/table/rows';
import type { Fields, WavDocument } from '../model/document';
import type { Field } from '../model/field';
import { timeReferenceOf } from '../model/timecode';
import { columnFor } from './columns';
import { TRANSLATED_TIME } from './core-columns';
import { isRespelling, spelledFor } from './spreadsheet-cells';

type Notice = (message: string) => void;

const TIME_REFERENCE = 'bext.timeReference';

/** A table does not keep the kind of its line breaks, nor the ones that end a cell. */
function withPlainBreaks(text: string): string {
  return text.replace(/\r{0,2}\n|\r/g, '\n');
}

function valueOf(field: Field, written: string, present: string, notice: Notice): string {
  const cell = unguarded(written);
  const plain = withPlainBreaks(present);
  if (cell === plain || cell === plain.replace(/\n+$/, '')) return present;
  const isForcedText = written.startsWith('="') && cell !== written;
  if (!isForcedText && isRespelling(cell, plain)) {
    const advice = `It is left alone; to change it, write ="${cell}".`;
    if (['text', 'lines'].includes(field.kind))
      notice(`${quoted(cell)} seems to be a spreadsheet's spelling of ${quoted(present)}. ${advice}`);
    return present;
  }
  return spelledFor(field, cell.replaceAll('\n', field.lineEnd ?? /\r?\n/.exec(present)?.[0] ?? '\n'));
}

/** The count of samples is the exact one, and a spreadsheet leaves it alone. The clock counts only without it. */
function withTranslatedTime(values: Fields, cell: string, { fields, format }: WavDocument, notice: Notice): Fields {
  const clock = cell.replace(',', '.');
  const seconds = clock.includes(':') ? parseSeconds(clock) : undefined;
  const agrees = (frames: number): boolean => Math.abs((seconds ?? NaN) - frames / format.sampleRate) <= 0.001;
  const isAsStored = TIME_REFERENCE in fields && agrees(timeReferenceOf(fields));
  if (cell === '' || isAsStored) return values;
  if (values[TIME_REFERENCE]) {
    if (!agrees(Number(values[TIME_REFERENCE])))
      notice(`${TRANSLATED_TIME.title} is left out, since TimeReference says otherwise.`);
    return values;
  }
  return { ...values, [TIME_REFERENCE]: clock };
}

/** A recorder's lines in the description repeat fields such as the scene, and those fields' own columns win. */
function withFollowingDescription(values: Fields, document: WavDocument, notice: Notice): Fields {
  const { [DESCRIPTION]: written, ...others } = values;
  if (!written) return values;
  const followed = setFields(setFields(document, { [DESCRIPTION]: written }), others).fields[DESCRIPTION] ?? '';
  if (followed !== written && written !== document.fields[DESCRIPTION]) {
    notice('Lines of the description follow the columns that they repeat.');
  }
  return { ...values, [DESCRIPTION]: followed };
}

/**
 * The value for each field that the row has a cell for: the file's own wherever the cell means the same. Setting them
 * all at once leaves the file as the table says, so applying a table twice changes nothing more.
 */
export function valuesFor(cells: Fields, document: WavDocument, notice: Notice): Fields {
  const entries = Object.entries(cells).flatMap(([key, cell]) => {
    const field = columnFor(key)?.field;
    return field ? [[key, valueOf(field, cell, document.fields[key] ?? '', notice)]] : [];
  });
  const timed = withTranslatedTime(Object.fromEntries(entries), cells[TRANSLATED_TIME.key] ?? '', document, notice);
  return withFollowingDescription(timed, document, notice);
}
