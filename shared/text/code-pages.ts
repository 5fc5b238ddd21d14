export const UTF_8 = 65001;
export const UTF_16_LE = 1200;
export const UTF_16_BE = 1201;
export const MAC_ROMAN = 10000;
export const DEFAULT_CODE_PAGE = 1252;

/** The code pages offered by name. Any other that iconv-lite knows by number works too. */
export const CODE_PAGES: ReadonlyMap<number, string> = new Map([
  [UTF_8, 'Unicode (UTF-8)'],
  [1252, 'Western (Windows)'],
  [28591, 'Western (ISO 8859-1)'],
  [MAC_ROMAN, 'Western (Mac)'],
  [850, 'Western (DOS)'],
  [437, 'US (DOS)'],
  [1250, 'Central European'],
  [1251, 'Cyrillic (Windows)'],
  [866, 'Cyrillic (DOS)'],
  [20866, 'Cyrillic (KOI8-R)'],
  [1253, 'Greek'],
  [1254, 'Turkish'],
  [1255, 'Hebrew'],
  [1256, 'Arabic'],
  [1257, 'Baltic'],
  [1258, 'Vietnamese'],
  [874, 'Thai'],
  [932, 'Japanese (Shift-JIS)'],
  [936, 'Simplified Chinese (GBK)'],
  [950, 'Traditional Chinese (Big5)'],
  [949, 'Korean'],
]);

/** For a list or a table; 0 asks for a guess. */
export const CODE_PAGE_CHOICES = [[0, 'Automatic'] as const, ...CODE_PAGES];

export function codePageName(codePage: number): string {
  return CODE_PAGES.get(codePage) ?? `code page ${codePage}`;
}

/** What to tell the user of a file whose code page was guessed. Western is the rule, and goes without saying. */
export function codePageNotice(guessed: number): string | undefined {
  if (guessed === DEFAULT_CODE_PAGE) return undefined;
  return `Some text declares no code page. It looks like ${codePageName(guessed)}, ${guessed}, and was read as that.`;
}
