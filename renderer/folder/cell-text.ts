/** Between a field's value and the text of its cell. */
import { parseTimecode } from '@shared/base/time';
import type { WavDocument } from '@shared/model/document';
import type { Field } from '@shared/model/field';
import { rateOfTimeReference } from '@shared/model/timecode';
import { timecodeRateFor } from '../app/time-display';
import { valueIn, type Entry } from './entry';

export function choicesOf(field: Field): [value: string, name: string][] {
  return field.kind === 'choice' ? Object.entries(field.choices) : [];
}

/** A cell with a fault keeps what was typed, to be corrected. */
export function cellValue({ file, cells, faults }: Entry, key: string): string {
  return key in faults ? cells[key]!.value : valueIn(file, key);
}

export function textOfValue(field: Field | undefined, value: string): string {
  return (field && choicesOf(field).find(([choice]) => choice === value)?.[1]) ?? value;
}

/** A choice may be typed by its name, or by enough of it, and a time reference as timecode. */
export function valueOfText(field: Field, text: string, document: WavDocument): string {
  const { fields, format } = document;
  const typed = text.trim().toLowerCase();
  if (field.kind === 'choice' && typed !== '') {
    const named = choicesOf(field).filter(([, name]) => name.toLowerCase().startsWith(typed));
    return (named.length === 1 ? named[0] : named.find(([, name]) => name.toLowerCase() === typed))?.[0] ?? text;
  }
  if (field.kind === 'timeReference') {
    const sampleRate = rateOfTimeReference(field.key, fields, format.sampleRate);
    return String(parseTimecode(typed, sampleRate, timecodeRateFor(document)) ?? text);
  }
  const present = fields[field.key] ?? '';
  const plain = text.replaceAll('\r\n', '\n');
  if (plain === present.replaceAll('\r\n', '\n')) return present;
  return plain.replaceAll('\n', field.lineEnd ?? (present.includes('\r\n') ? '\r\n' : '\n'));
}
