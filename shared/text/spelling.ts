/** How unlike writing a text is. Bytes read in the wrong code page break rules that all languages keep. */
import { sumOf } from '../base/numbers';

/** The letters beyond a to z that one word may combine. */
const ALPHABETS = `àâæçéèêëîïôœùûüÿ äöüßé áéíñóúüªº áàâãçéêíóôõúü àèéìíîòóùúçïü åäöé åæøé áæðéíóöúýþ äõöüšž ąćęłńóśźż
  áäčďéěíĺľňóôŕřšťúůýž áéíóöőúüű čćđšž ăâîşţ âçğıîöşûü ąčęėįšųūž āčēģīķļņšūž`.split(/\s+/);

const OTHER_ALPHABET = String.raw`[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}]`;
const EAST_ASIAN = String.raw`[\u3000-\u9fff\uac00-\ud7ff\uff00-\uffef]`;

const SLIP_PATTERNS = [
  // A capital inside a word.
  String.raw`\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}\p{Ll}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}`,
  // A sign inside a word, and signs that nobody types.
  String.raw`(?<=\p{L})[©®™°²³€•«»“”„‘](?=\p{L})(?!${EAST_ASIAN})`,
  String.raw`[¤¦¨¬¯¶¸¹‰†‡ˆ˜‹›‚÷ƒ˘˙˚˝˛ˇ‗\u00ad\u2200-\u22ff\u2500-\u25a0\ufb00-\ufb06]`,
  String.raw`[£¥§±¼½¾×](?=\p{L})|(?<=\p{L})[£¥§¿¡±¼½¾×]|(?<=[À-ž])[©®™°²³]|[©®™°²³º](?=[À-ž])`,
  // Accents on three letters running, or one such letter three times.
  String.raw`[À-ž](?=[À-ž]{2})|(${OTHER_ALPHABET})\1\1`,
  // Two scripts in one word.
  String.raw`[a-zA-Z]${OTHER_ALPHABET}|${OTHER_ALPHABET}(?=[a-zA-Z])`,
  String.raw`(?<!${EAST_ASIAN})(?=\p{L})${EAST_ASIAN}(?!${EAST_ASIAN})`,
  // Final forms before the end, and marks with no letter to sit on.
  String.raw`[ςךםןףץةى](?=\p{L})|(?<![\p{L}\p{M}])[\p{M}ьыъ]|[๐-๛]`,
];
/** Compiled when first needed, since that takes longer than reading a file. */
let slips: RegExp[] | undefined;

function mixesAlphabets(word: string): boolean {
  const letters = word.toLowerCase().match(/[À-ž]/g) ?? [];
  return !ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}

export function slipsIn(text: string): number {
  if (/[\ufffd\u0080-\u009f\p{Co}]/u.test(text)) return Infinity;
  const words = text.match(/\p{L}+/gu) ?? [];
  slips ??= SLIP_PATTERNS.map((pattern) => new RegExp(pattern, 'gu'));
  return sumOf(slips, (slip) => text.match(slip)?.length ?? 0) + words.filter(mixesAlphabets).length;
}
