/** What a metadata value may be. The window and the command line share this. */
import { Failure } from '../base/errors';
import { parsePosition } from '../base/time';
import { counted, quoted } from '../base/wording';
import type { Format } from '../samples/format';
import { storedSize } from '../text/bytes';
import type { Fields } from './document';

export type FieldRule =
  | { readonly kind: 'text' | 'lines'; readonly maxBytes?: number }
  /** A partial one stops early: 2024-05, or 14:05. */
  | { readonly kind: 'date' | 'time'; readonly mayBePartial?: boolean }
  /** A new one is a data URL. */
  | { readonly kind: 'picture' }
  /** Frames since midnight. */
  | { readonly kind: 'timeReference' }
  | { readonly kind: 'hex'; readonly sizes: readonly number[] }
  | { readonly kind: 'choice'; readonly choices: Readonly<Record<string, string>> }
  | { readonly kind: 'number' | 'note'; readonly min: number; readonly max: number; readonly decimals?: number }
  /** Shown, but only ever changed by following another field or the audio. */
  | { readonly kind: 'derived' };

export type Field = FieldRule & {
  /** `group.name`. */
  readonly key: string;
  readonly label: string;
  readonly unit?: string;
  /** For a value that its chunk cannot leave out: what it is in a new chunk, and what removing it sets. */
  readonly blank?: string | ((format: Format) => string);
  /** Offered in the window only when the file has it or the user asks for more. */
  readonly rare?: boolean;
  /** XML cannot hold most control characters. */
  readonly isXml?: boolean;
  /** What its standard ends a line with, if not a line feed. */
  readonly lineEnd?: string;
};

/** The fields with one prefix. They drive validation, `cuewright set` and a form in the Metadata panel. */
export interface FieldGroup {
  readonly group: string;
  readonly title: string;
  readonly chunkId: string;
  /** Groups are listed from the lowest rank up. */
  readonly rank: number;
  readonly fields: readonly Field[];
  /** For a group with open-ended keys: the field of a name that is not listed. */
  fieldNamed?(name: string): Field | undefined;
  /** If users may add fields under names of their own: what such a name starts with. */
  readonly ownNames?: string;
  /** The stem of a name that exists for each channel: `track` for `track1`, `track2` and so on. */
  readonly perChannel?: string;
}

export interface ValueContext {
  readonly sampleRate: number;
  /** Under a declared code page only saving can tell the exact size. */
  readonly isUtf8: boolean;
}

const DATE = /^(\d{4})[-_:./ ](\d\d)[-_:./ ](\d\d)$/;
const TIME = /^([01]\d|2[0-3])[-_:. ][0-5]\d[-_:. ][0-5]\d$/;
const PARTIAL = { date: /^\d{4}([-_:./ ](0[1-9]|1[0-2]))?$/, time: /^([01]\d|2[0-3])([-_:. ][0-5]\d)?$/ };
const PICTURE = /^data:image\/\w+;base64,[\w+/]+=*$/;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;
const UNSTORABLE = /\0|\p{Cs}/u;
const UNSTORABLE_IN_XML = /(?![\t\n\r\x7f-\x9f])\p{Cc}|[\p{Cs}\ufffe\uffff]/u;

export function blankOf({ blank }: Field, format: Format): string | undefined {
  return typeof blank === 'function' ? blank(format) : blank;
}

export function nameOfKey(key: string): string {
  return key.slice(key.indexOf('.') + 1);
}

export function groupOfKey(key: string): string {
  return key.slice(0, key.indexOf('.'));
}

export function fieldsOfGroup(fields: Fields, group: string): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => groupOfKey(key) === group));
}

export function tooLong(label: string, size: number, maxBytes: number): Failure {
  return new Failure('invalid', `${label} holds at most ${counted(maxBytes, 'byte')}, and this text takes ${size}.`);
}

export function checkCharacters(label: string, text: string, isXml = false): void {
  const found = (isXml ? UNSTORABLE_IN_XML : UNSTORABLE).exec(text)?.[0];
  if (found === undefined) return;
  const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  throw new Failure('invalid', `${label} cannot hold the character U+${code}.`);
}

export function isRealDate(text: string): boolean {
  const day = DATE.exec(text)?.slice(1).join('-');
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** The value spelled as reading it back will spell it. Text is never changed: it fits, or this fails. */
export function checkedValue(field: Field, value: string, { sampleRate, isUtf8 }: ValueContext): string {
  const refuse = (expected: string): never => {
    throw new Failure('invalid', `${field.label} must be ${expected}, not ${quoted(value)}.`);
  };
  const trimmed = value.trim();
  if ((field.kind === 'date' || field.kind === 'time') && field.mayBePartial && PARTIAL[field.kind].test(trimmed))
    return trimmed;
  switch (field.kind) {
    case 'text':
    case 'lines': {
      checkCharacters(field.label, value, field.isXml);
      const size = storedSize(value, isUtf8);
      if (field.maxBytes !== undefined && size > field.maxBytes) throw tooLong(field.label, size, field.maxBytes);
      return value;
    }
    case 'date':
      return isRealDate(trimmed) ? trimmed : refuse('a date such as 2024-05-31');
    case 'time':
      return TIME.test(trimmed) ? trimmed : refuse('a time such as 14:05:00');
    case 'picture':
      return PICTURE.test(value) ? value : refuse('a picture, taken from a file');
    case 'timeReference': {
      const frames = /^\d+$/.test(trimmed) ? BigInt(trimmed) : parsePosition(trimmed, sampleRate);
      return frames < 2 ** 64 ? String(BigInt(frames)) : refuse('a number of frames that fits 64 bits');
    }
    case 'hex': {
      const digits = trimmed.replace(/^0x|[\s.-]/g, '').toUpperCase();
      const fits = /^[\dA-F]*$/.test(digits) && field.sizes.includes(digits.length / 2);
      return fits ? digits : refuse(`${field.sizes.map((size) => size * 2).join(' or ')} hexadecimal digits`);
    }
    case 'choice': {
      const choices = Object.keys(field.choices);
      const chosen = choices.find((choice) => choice.toLowerCase() === trimmed.toLowerCase());
      return chosen ?? refuse(`one of ${choices.join(', ')}`);
    }
    case 'number':
    case 'note': {
      const { min, max, decimals = 0 } = field;
      const number = Number(trimmed);
      const fits = NUMBER.test(trimmed) && number >= min && number <= max && (decimals > 0 || Number.isInteger(number));
      if (fits) return String(Number(number.toFixed(decimals)));
      return refuse(`a ${decimals > 0 ? '' : 'whole '}number from ${min} to ${max}`);
    }
    case 'derived':
      throw new Failure('invalid', `${field.key} cannot be set: it follows the audio and the other fields.`);
  }
}
