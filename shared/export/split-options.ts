export const SPLIT_KINDS = ['regions', 'markers', 'channels'] as const;

export interface Split {
  /** By default regions if there are any, else the spans between markers. */
  readonly by?: (typeof SPLIT_KINDS)[number];
  /** `{name}` is the file's name, `{n}` the part's number and `{label}` its label. */
  readonly pattern?: string;
}

export const DEFAULT_PATTERN = '{name} {n} {label}';
