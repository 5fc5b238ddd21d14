/**
 * The code page of text that declares none and is not UTF-8. chardet knows languages but needs a paragraph, and a
 * label is a few words. So readings that no language would spell are ruled out first, and it chooses among the rest.
 */
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { fromLatin1, toLatin1 } from './bytes';
import { DEFAULT_CODE_PAGE, MAC_ROMAN } from './code-pages';
import { slipsIn } from './spelling';
import { textCodec, type OnLegacyText } from './text-codec';

interface Candidate {
  readonly codePage: number;
  /** What chardet calls it. It knows the other Western ones only once they are converted. */
  readonly names?: RegExp;
  /** For two bytes a character: the first and last of each run of everyday ones. */
  readonly everyday?: readonly (readonly [number, number])[];
}

const CANDIDATES: readonly Candidate[] = [
  { codePage: DEFAULT_CODE_PAGE },
  { codePage: MAC_ROMAN },
  { codePage: 850 },
  { codePage: 1250, names: /1250|8859-2/ },
  { codePage: 1251, names: /1251/ },
  { codePage: 1253, names: /1253|8859-7/ },
  { codePage: 1254, names: /1254|8859-9/ },
  { codePage: 1255, names: /1255|8859-8/ },
  { codePage: 1256, names: /1256/ },
  { codePage: 1257, names: /1257/ },
  { codePage: 874, names: /874/ },
  { codePage: 20866, names: /KOI8/ },
  {
    codePage: 932,
    names: /Shift_JIS/,
    everyday: [
      [0x8140, 0x8396],
      [0x8740, 0x9872],
    ],
  },
  {
    codePage: 936,
    names: /GB18030/,
    everyday: [
      [0xa1a1, 0xa3fe],
      [0xb0a1, 0xd7f9],
    ],
  },
  {
    codePage: 949,
    names: /EUC-KR/,
    everyday: [
      [0xa1a1, 0xa3fe],
      [0xb0a1, 0xc8fe],
    ],
  },
  { codePage: 950, names: /Big5/, everyday: [[0xa140, 0xc67e]] },
];

const WESTERN = /1252|8859-1$/;
const SAMPLE_BYTES = 2000;
/** chardet gives this much to any text that is well formed in a two-byte code page. */
const BASE_CONFIDENCE = 10;
const HEAD_START = 15;
const CLEAR_LEAD = 8;
/** Bytes beyond ASCII that it takes to leave the Western code pages, and to tell languages apart. */
const LEAST_FOR_A_SCRIPT = 4;
const LEAST_FOR_A_LANGUAGE = 8;

interface Reading extends Candidate {
  readonly text: string;
  readonly slips: number;
}

/** The cells that are not plain ASCII, a character a byte. It is cut only at a space, which is never half of a character. */
function sampleOf(texts: readonly Uint8Array[]): string {
  let sample = '';
  for (const bytes of texts) {
    for (const [part] of fromLatin1(bytes.subarray(0, 2 ** 20)).matchAll(/[^\0\t\r\n,;]+/g)) {
      if (/[\x80-\xff]/.test(part)) sample += `${part} `;
      if (sample.length > SAMPLE_BYTES) return sample.slice(0, sample.lastIndexOf(' ', SAMPLE_BYTES) + 1 || undefined);
    }
  }
  return sample;
}

function readingOf(sample: string, candidate: Candidate): Reading {
  const { codePage, everyday } = candidate;
  const codec = textCodec(codePage, codePage);
  const text = codec.decode(toLatin1(sample));
  const isRare = (character: string): boolean => {
    const bytes: Uint8Array = iconv.encode(character, `cp${codePage}`);
    const code = bytes.reduce((high, low) => high * 256 + low, 0);
    return code > 0x7f && !everyday!.some(([first, last]) => code >= first && code <= last);
  };
  return { ...candidate, text, slips: slipsIn(text) + (everyday ? [...text].filter(isRare).length : 0) };
}

function confidenceIn({ names, text, everyday }: Reading, sample: string): number {
  // It looks for common characters only among more than ten.
  const bytes = names
    ? toLatin1(everyday ? sample.repeat(Math.ceil(100 / sample.length)) : sample)
    : iconv.encode(text, 'cp1252');
  const matches = analyse(bytes);
  const confidence = matches.find(({ name }) => (names ?? WESTERN).test(name))?.confidence ?? 0;
  return everyday ? confidence - BASE_CONFIDENCE : confidence;
}

/** The readings with the fewest slips, if those are few. Where two read alike, the first stands for both. */
function plausibleReadings(sample: string, usual: Reading, evidence: number): Reading[] {
  const readings = [
    usual,
    ...CANDIDATES.filter(({ names }) => !names || evidence >= LEAST_FOR_A_SCRIPT).map((one) => readingOf(sample, one)),
  ]
    // Italian "è" is also a Russian word, so text that reads well stays in the Latin alphabet.
    .filter(({ text }) => usual.slips > 0 || !/[^\P{L}\p{sc=Latn}]/u.test(text));
  const most = Math.min(evidence / 10, Math.min(...readings.map(({ slips }) => slips)) + evidence / 40);
  return readings.filter(
    ({ text, slips }, index) => slips <= most && readings.findIndex((one) => one.text === text) === index,
  );
}

export function guessCodePage(texts: readonly Uint8Array[], whenUnsure = DEFAULT_CODE_PAGE): number {
  const sample = sampleOf(texts);
  const evidence = sample.replace(/[^\x80-\xff]/g, '').length;
  const usual = readingOf(sample, { codePage: whenUnsure });
  if (usual.slips === 0 && evidence < LEAST_FOR_A_LANGUAGE) return whenUnsure;
  const plausible = plausibleReadings(sample, usual, evidence);
  const [only] = plausible;
  // Scripts without capitals have few rules to break, so it says little that one of them is left.
  if (plausible.length === 1 && !/[\p{sc=Arab}\p{sc=Hebr}\p{sc=Thai}]/u.test(only!.text)) return only!.codePage;
  if (evidence < LEAST_FOR_A_LANGUAGE && !plausible.every(({ everyday }) => everyday)) return whenUnsure;
  const [best, next] = plausible
    .map((one) => ({ codePage: one.codePage, score: confidenceIn(one, sample) + (one === usual ? HEAD_START : 0) }))
    .sort((a, b) => b.score - a.score);
  return best && best.score >= (next?.score ?? 0) + CLEAR_LEAD ? best.codePage : whenUnsure;
}

/** Reads as Western, and once more if the text that this turned up looks like something else. */
export function readGuessing<T>(read: (codePage: number, onLegacyText?: OnLegacyText) => T): T {
  const texts: Uint8Array[] = [];
  const asWestern = read(DEFAULT_CODE_PAGE, (bytes) => texts.length < SAMPLE_BYTES && texts.push(bytes));
  const codePage = texts.length > 0 ? guessCodePage(texts) : DEFAULT_CODE_PAGE;
  return codePage === DEFAULT_CODE_PAGE ? asWestern : read(codePage);
}
