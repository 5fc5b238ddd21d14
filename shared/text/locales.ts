/** The country, language and purpose codes of `ltxt` and `CSET`, by name. */
export const COUNTRIES: ReadonlyMap<number, string> = new Map([
  [0, 'None'], [61, 'Australia'], [43, 'Austria'], [32, 'Belgium'], [55, 'Brazil'], [2, 'Canada'], [86, 'China'],
  [45, 'Denmark'], [358, 'Finland'], [33, 'France'], [49, 'Germany'], [30, 'Greece'], [354, 'Iceland'], [39, 'Italy'],
  [81, 'Japan'], [82, 'Korea'], [3, 'Latin America'], [352, 'Luxembourg'], [52, 'Mexico'], [31, 'Netherlands'],
  [64, 'New Zealand'], [47, 'Norway'], [351, 'Portugal'], [34, 'Spain'], [46, 'Sweden'], [41, 'Switzerland'],
  [88, 'Taiwan'], [90, 'Turkey'], [44, 'United Kingdom'], [1, 'USA'],
]); // prettier-ignore

export const LANGUAGES: ReadonlyMap<number, string> = new Map([
  [0, 'None'], [28, 'Albanian'], [1, 'Arabic'], [33, 'Bahasa'], [2, 'Bulgarian'], [3, 'Catalan'], [4, 'Chinese'],
  [5, 'Czech'], [6, 'Danish'], [19, 'Dutch'], [9, 'English'], [11, 'Finnish'], [12, 'French'], [7, 'German'],
  [8, 'Greek'], [13, 'Hebrew'], [14, 'Hungarian'], [15, 'Icelandic'], [16, 'Italian'], [17, 'Japanese'],
  [18, 'Korean'], [20, 'Norwegian'], [21, 'Polish'], [22, 'Portuguese'], [23, 'Rhaeto-Romanic'], [24, 'Romanian'],
  [25, 'Russian'], [26, 'Serbo-Croatian'], [27, 'Slovak'], [10, 'Spanish'], [29, 'Swedish'], [30, 'Thai'],
  [31, 'Turkish'], [32, 'Urdu'],
]); // prettier-ignore

/** By language, numbered from 1. */
const DIALECTS: Record<number, readonly string[]> = {
  4: ['Traditional', 'Simplified'],
  7: ['Germany', 'Swiss'],
  9: ['US', 'UK'],
  10: ['Spain', 'Mexican'],
  12: ['France', 'Belgian', 'Canadian', 'Swiss'],
  16: ['Italy', 'Swiss'],
  19: ['Netherlands', 'Belgian'],
  20: ['Bokmål', 'Nynorsk'],
  22: ['Brazilian', 'Portugal'],
  26: ['Latin', 'Cyrillic'],
};

export function dialectsOf(language: number): [number, string][] {
  const names = DIALECTS[language] ?? (language === 0 ? [] : ['Standard']);
  return ['None', ...names].map((name, code) => [code, name]);
}

export const PURPOSES: ReadonlyMap<string, string> = new Map([
  ['capt', 'Caption'],
  ['scrp', 'Script'],
  ['rgn ', 'Region'],
  ['mark', 'Loop mark'],
  ['beat', 'Beat'],
  ['', 'None'],
]);
