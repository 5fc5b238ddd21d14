/** The coding history as EBU R 98 spells it. */
import { quoted } from '../base/wording';

/** For each letter, the values that it may have. `T` is free text. */
export type HistoryWords = Readonly<Record<string, string>>;

/** The rates and the word length that came after R 98 are admitted, since the truth must be sayable. */
export const R98_WORDS: HistoryWords = {
  A: 'ANALOGUE PCM MPEG1L1 MPEG1L2 MPEG1L3 MPEG2L1 MPEG2L2 MPEG2L3',
  F: '11000 22050 24000 32000 44100 48000 64000 88200 96000 176400 192000 384000 768000',
  B: '8 16 24 32 40 48 56 64 80 96 112 128 144 160 176 192 224 256 288 320 352 384 416 448',
  W: '8 12 14 16 18 20 22 24 32',
  M: 'mono stereo dual-mono joint-stereo',
};

export const FADGI_WORDS: HistoryWords = {
  ...R98_WORDS,
  A: `${R98_WORDS.A} ANALOG`,
  M: `${R98_WORDS.M} multitrack multichannel surround other`,
};

function faultInItem(item: string, words: HistoryWords): string | undefined {
  if (item === '') return 'has a comma with nothing after it';
  const [, letter = '', value = ''] = /^([A-Z])=(.*)$/.exec(item) ?? [];
  const allowed = words[letter]?.split(' ');
  if (letter === 'T' || allowed?.includes(value)) return undefined;
  return `has ${quoted(item)}, ${allowed ? `but ${letter} is one of ${allowed.join(', ')}` : 'which starts with none of A=, F=, B=, W=, M= and T='}`;
}

/** The first thing that is wrong, to follow the field's name. */
export function faultInHistory(history: string, words: HistoryWords, allowsFinalComma = false): string | undefined {
  const lines = history.replace(/\r?\n$/, '').split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    const items = (allowsFinalComma ? line.replace(/,$/, '') : line).split(',');
    const fault = line === '' ? 'is empty' : items.map((item) => faultInItem(item, words)).find(Boolean);
    if (fault) return `line ${index + 1} ${fault}`;
  }
  return history === lines.map((line) => `${line}\r\n`).join('') ? undefined : 'does not end each line with CR and LF';
}
