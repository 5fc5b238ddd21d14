/** The formats by name, apart from their code, so that menus and `--help` can list them without loading it. */
export const EXPORT_FORMATS = {
  csv: { title: 'CSV', extension: 'csv', summary: 'For spreadsheets. Exact to the frame, with notes.' },
  json: { title: 'JSON', extension: 'json', summary: 'Everything, with captions and attachments.' },
  audacity: { title: 'Audacity labels', extension: 'txt', summary: 'Points and regions, exact to the frame.' },
  reaper: { title: 'REAPER list', extension: 'csv', summary: 'Points and regions, to the millisecond.' },
  audition: { title: 'Audition list', extension: 'csv', summary: 'With notes, to the millisecond.' },
  cue: { title: 'CD cue sheet', extension: 'cue', summary: 'Up to 99 track starts, to 1/75 second.' },
  srt: { title: 'SRT captions', extension: 'srt', summary: 'Each marker’s caption, or else its label.' },
  vtt: { title: 'WebVTT captions', extension: 'vtt', summary: 'The same, for the web.' },
  ffmetadata: { title: 'FFmpeg chapters', extension: 'txt', summary: 'A point runs to the next marker.' },
  podcast: { title: 'Podcast chapters', extension: 'json', summary: 'The JSON that a podcast’s feed links to.' },
  typed: { title: 'Typed list', extension: 'txt', summary: 'For YouTube and show notes, to the second.' },
  edl: { title: 'Resolve EDL', extension: 'edl', summary: 'Timeline markers with notes, in timecode.' },
  metaedit: { title: 'BWF MetaEdit cues', extension: 'xml', summary: 'Exact to the frame, with notes and captions.' },
} as const;

export const IMPORT_FORMATS = {
  ...EXPORT_FORMATS,
  protools: { title: 'Pro Tools text export', extension: 'txt' },
  premiere: { title: 'Premiere markers', extension: 'csv' },
  resolve: { title: 'Resolve CSV', extension: 'csv' },
  raven: { title: 'Raven selections', extension: 'txt' },
  textgrid: { title: 'Praat TextGrid', extension: 'textgrid' },
  transcript: { title: 'Whisper or podcast transcript', extension: 'json' },
  lrc: { title: 'LRC lyrics', extension: 'lrc' },
  ogm: { title: 'OGM chapters', extension: 'txt' },
  matroska: { title: 'Matroska chapters', extension: 'xml' },
  podlove: { title: 'Podlove chapters', extension: 'psc' },
  ffprobe: { title: 'ffprobe chapters', extension: 'json' },
  wav: { title: 'WAV file', extension: 'wav' },
} as const;

export type ExportFormatName = keyof typeof EXPORT_FORMATS;
export type ImportFormatName = keyof typeof IMPORT_FORMATS;

export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormatName[];
export const IMPORT_FORMAT_NAMES = Object.keys(IMPORT_FORMATS) as ImportFormatName[];
export const LIST_EXTENSIONS = [
  ...new Set(Object.values(IMPORT_FORMATS).map(({ extension }) => extension)),
  'tsv',
  'lab',
  'sbv',
  'md',
];

/** What a table's column can be, and what a bare number in it can count. */
export const ROLES = {
  skip: 'Not imported',
  start: 'Start',
  end: 'End',
  length: 'Length',
  label: 'Label',
  note: 'Note',
} as const;
export const UNITS = {
  seconds: 'Seconds',
  ms: 'Milliseconds',
  minutes: 'Minutes',
  samples: 'Samples',
  pictures: 'Video frames',
  beats: 'Beats',
  bars: 'Bars and beats',
} as const;

export const DEFAULT_BEATS_PER_BAR = 4;

export type Role = keyof typeof ROLES;
export type Unit = keyof typeof UNITS;

export const ROLE_NAMES = Object.keys(ROLES) as Role[];
export const UNIT_NAMES = Object.keys(UNITS) as Unit[];
export const TIME_ROLES = ['start', 'end', 'length'] as const;
export type TimeRole = (typeof TIME_ROLES)[number];

export function isTimeRole(role: Role): role is TimeRole {
  return TIME_ROLES.some((one) => one === role);
}
