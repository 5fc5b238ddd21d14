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
} as const;

export const IMPORT_FORMATS = {
  ...EXPORT_FORMATS,
  protools: { title: 'Pro Tools text export', extension: 'txt' },
  wav: { title: 'WAV file', extension: 'wav' },
} as const;

export type ExportFormatName = keyof typeof EXPORT_FORMATS;
export type ImportFormatName = keyof typeof IMPORT_FORMATS;

export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormatName[];
export const IMPORT_FORMAT_NAMES = Object.keys(IMPORT_FORMATS) as ImportFormatName[];
export const LIST_EXTENSIONS = [...new Set(Object.values(IMPORT_FORMATS).map(({ extension }) => extension)), 'tsv'];
