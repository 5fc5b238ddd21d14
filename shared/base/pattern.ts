/**
 * Fills in a pattern for labels, field values or file names. `{n}` is the number, `{nnn}` the number in three digits,
 * and any other word in braces one of `words`. What is none of these goes to `unknown`, which by default leaves it.
 */
export function fillPattern(
  pattern: string,
  number: number | string,
  words: Readonly<Record<string, string>>,
  unknown = (placeholder: string): string => placeholder,
): string {
  return pattern.replace(/\{([^{}]*)\}/g, (placeholder, word: string) => {
    if (/^n+$/.test(word)) return String(number).padStart(word.length, '0');
    return Object.hasOwn(words, word) ? words[word]! : unknown(placeholder);
  });
}
