/** What archives and broadcasters ask of a file. A rule is a row here. */
import type { Fields, Marker } from '../model/document';
import { isRealDate } from '../model/field';
import { COUNTRIES, dialectsOf, LANGUAGES } from '../text/locales';
import { FADGI_WORDS, faultInHistory, R98_WORDS } from './coding-history-rule';

/** A rule without `must` or `fault` only asks for a value. */
export interface FieldRule {
  readonly key: string;
  /** Otherwise an empty field passes. */
  readonly required?: boolean;
  /** What a value must match, and what it is then, as in "is not …". */
  readonly must?: readonly [pattern: Pick<RegExp, 'test'>, be: string];
  /** For what no pattern can say. The answer follows the field's name. */
  readonly fault?: (value: string, fields: Fields) => string | undefined;
  readonly remedy: string;
}

export interface MarkerRule {
  readonly breaks: (marker: Marker) => boolean;
  /** Follows "The marker at 0:01:02.000". */
  readonly message: string;
  readonly remedy: string;
}

export interface RuleSet {
  readonly id: string;
  /** In the menu. */
  readonly title: string;
  readonly fields?: readonly FieldRule[];
  readonly markers?: readonly MarkerRule[];
  /** Whether values that the file stores twice must agree. */
  readonly copies?: boolean;
}

/** A pattern under which a day, if the text has one, is also in its month. */
function calendar(pattern: RegExp): Pick<RegExp, 'test'> {
  return { test: (text) => pattern.test(text) && (!/^\d{4}\D\d\d\D\d\d$/.test(text) || isRealDate(text)) };
}

const ALWAYS: readonly FieldRule[] = [
  { key: 'bext.version', must: [/^[012]$/, '0, 1 or 2'], remedy: 'Remove the bext chunk and enter its fields again.' },
  {
    key: 'bext.loudnessRange',
    must: [/^\d/, 'zero or more'],
    remedy: 'Measure the loudness again, or remove the value.',
  },
  {
    key: 'info.ICMT',
    must: [/^[^\r\n]*$/, 'on one line'],
    remedy: 'Replace its line breaks, with semicolons for instance.',
  },
  {
    key: 'info.IDIT',
    must: [
      /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun) (Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec) [0-3]\d \d\d:\d\d:\d\d \d{4}\n$/,
      'spelled as RIFF asks',
    ],
    remedy: 'Write it as "Wed Jan 02 02:03:55 1990", with a line break after it.',
  },
];

const HISTORY_REMEDY = 'Write a line for each step, such as "A=PCM,F=48000,W=24,M=stereo,T=text without commas".';

const EBU: readonly FieldRule[] = [
  {
    key: 'bext.version',
    fault: (version) => (version === '' ? 'is missing: the file has no bext chunk' : undefined),
    remedy: 'Set a broadcast field, such as the description, to make it a Broadcast Wave file.',
  },
  {
    key: 'bext.originationDate',
    must: [calendar(/^\d{4}[-_:. ]\d\d[-_:. ]\d\d$/), 'a whole, real date (Tech 3285)'],
    remedy: 'Write it as 2024-05-31.',
  },
  {
    key: 'bext.originationTime',
    must: [/^([01]\d|2[0-3])([-_:. ][0-5]\d){2}$/, 'a whole time of day (Tech 3285)'],
    remedy: 'Write it as 14:05:00.',
  },
  {
    key: 'bext.originatorReference',
    must: [/^[A-Z]{2}[A-Z\d]{3}.{12}([01]\d|2[0-3])([0-5]\d){2}\d{9}$/, 'a unique source identifier (R 99)'],
    remedy:
      'Write 32 characters: 2 capitals for the country, 3 for the organisation, 12 for the serial number, the time as HHMMSS, and 9 random digits.',
  },
  {
    key: 'bext.codingHistory',
    fault: (history) => history && faultInHistory(history, R98_WORDS),
    remedy: HISTORY_REMEDY,
  },
  {
    key: 'info.ISRC',
    fault: (code, { 'axml.isrc': other }) =>
      code && other && code !== other ? `differs from the ISRC in axml, ${other}` : undefined,
    remedy: 'Make the two the same.',
  },
];

const FADGI_DATE = {
  must: [calendar(/^\d{4}(-(0[1-9]|1[0-2])(-\d\d)?|(\/|--)\d{4})?$/), 'a date in a form that FADGI allows'],
  remedy: 'Write it as 2024-05-31, 2024-05 or 2024, or a span of years as 2023/2024.',
} as const;

const FADGI: readonly FieldRule[] = [
  { key: 'bext.description', required: true, remedy: 'Enter the identifiers of the recording, or what it holds.' },
  {
    key: 'bext.originator',
    required: true,
    must: [/^[A-Z]{2}, ./, 'a country code, a comma, a space and a name'],
    remedy: 'Name the archive after its country, as in "US, Library of Congress".',
  },
  { key: 'bext.originatorReference', required: true, remedy: "Enter the file's main identifier." },
  { key: 'bext.originationDate', required: true, ...FADGI_DATE },
  {
    key: 'bext.originationTime',
    must: [/^([01]\d|2[0-3])(:[0-5]\d){0,2}$/, 'a time in a form that FADGI allows'],
    remedy: 'Write it as 14:05:00, 14:05 or 14.',
  },
  {
    key: 'bext.codingHistory',
    fault: (history) => history && faultInHistory(history, FADGI_WORDS, true),
    remedy: HISTORY_REMEDY,
  },
  {
    key: 'info.IARL',
    required: true,
    fault: (place, fields) => (place === fields['bext.originator'] ? undefined : 'differs from the originator'),
    remedy: 'Give it the same text as the originator.',
  },
  { key: 'info.ICRD', ...FADGI_DATE },
];

const FADGI_MARKERS: readonly MarkerRule[] = [
  { breaks: ({ label }) => label === '', message: 'has no label', remedy: 'Give it one.' },
  {
    breaks: ({ texts }) => texts.some(({ purpose }) => !/^(spea|envi|note|tran|othr|)$/.test(purpose)),
    message: 'has a text whose purpose FADGI does not know',
    remedy: 'Set its purpose to spea, envi, note, tran, othr or none.',
  },
  {
    breaks: ({ texts }) =>
      texts.some(
        ({ country, language, dialect }) =>
          !COUNTRIES.has(country) || !LANGUAGES.has(language) || dialect >= dialectsOf(language).length,
      ),
    message: 'has a text whose country, language or dialect is no RIFF code',
    remedy: 'Choose them from their lists, or set them to none.',
  },
];

export const RULE_SETS: readonly RuleSet[] = [
  { id: 'ebu', title: 'Check Against the EBU Rules', fields: [...EBU, ...ALWAYS] },
  { id: 'fadgi', title: 'Check Against the FADGI Rules', fields: [...FADGI, ...ALWAYS], markers: FADGI_MARKERS },
  { id: 'copies', title: 'Check That Copies Agree', copies: true },
];
