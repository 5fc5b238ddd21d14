import { Failure } from '../../base/errors';
import { faultAt, linePlace, type Line, type ListReader } from '../list-format';
import { readSpelt, type Spelt } from '../table/read-spelt';

/** Only strings and free-standing numbers count, so the long form and the short one read alike. */
const TOKEN = /"((?:[^"]|"")*)"|!.*|(?<![^\s=])(-?\.?\d[\d.]*(?:e[+-]?\d+)?)(?!\S)|\n/gi;

function* valuesIn(text: string): Generator<Line & { isText: boolean }, undefined> {
  let line = 1;
  for (const [token, string, number] of text.matchAll(TOKEN)) {
    const value = string?.replaceAll('""', '"') ?? number;
    if (value !== undefined) yield { place: linePlace(line), text: value, isText: string !== undefined };
    line += token.split('\n').length - 1;
  }
}

/** Praat's annotations. Intervals without text are the gaps between the others. */
export const textGrid: ListReader = {
  recognises: (text) => /^\s*(File type = "ooTextFile|"ooTextFile|"Praat chronological)/.test(text),
  read(text, context) {
    const values = valuesIn(text);
    const next = (kind: 'text' | 'a number'): Line => {
      const { value } = values.next();
      if (!value) throw new Failure('invalid', 'The TextGrid holds less than it announces, so it was cut short.');
      if (value.isText !== (kind === 'text')) throw faultAt(value.place, `${kind} is missing before this.`);
      return value;
    };
    /** Passes a start and an end, to the count that follows them. */
    const countAfterSpan = (): number => Number([next('a number'), next('a number'), next('a number')][2]!.text);

    if (!next('text').text.startsWith('ooTextFile') || next('text').text !== 'TextGrid') {
      throw new Failure('unsupported', 'This Praat file is no plain TextGrid. In Praat, choose "Save as text file".');
    }
    const tiers = countAfterSpan();
    const rows: Spelt[] = [];
    for (let tier = 0; tier < tiers; tier++) {
      const [kind, name] = [next('text').text, next('text').text];
      for (let left = countAfterSpan(); left > 0; left--) {
        const { place, text: start } = next('a number');
        const end = kind === 'IntervalTier' ? next('a number').text : undefined;
        const label = next('text').text.trim();
        if (label || !end) rows.push({ place, start, end, label, note: tiers > 1 ? name : '' });
      }
    }
    const { value: extra } = values.next();
    if (extra) throw faultAt(extra.place, 'the TextGrid holds more than it announces. Correct its "size".');
    return readSpelt(rows, { ...context, decimalMark: '.' });
  },
};
