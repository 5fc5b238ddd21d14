import { expect, test } from 'vitest';
import { guessCodePage } from '@shared/text/guess-code-page';
import { textCodec } from '@shared/text/text-codec';

const stored = (text: string, codePage: number) => text.split('|').map((one) => textCodec(codePage, 0).encode(one));

test.each([
  [1251, 'Шум дождя на крыше|Соловей поёт в саду'],
  [20866, 'Шум дождя на крыше|Соловей поёт в саду'],
  [1253, 'Βροχή στη στέγη του σπιτιού'],
  [1250, 'Głos słowika w ogrodzie|Pociąg wjeżdża na stację'],
  [1255, 'גשם על הגג של הבית|ציפור שרה בגן'],
  [1256, 'المطر على سطح البيت|الطائر في الحديقة'],
  [932, 'ドアの音'],
  [936, '我们开始录音'],
  [949, '새가 우는 소리'],
  [950, '我們開始錄音了'],
  [10000, 'Le café ferme…'],
])('code page %i is known from %s', (codePage, text) => {
  expect(guessCodePage(stored(text, codePage))).toBe(codePage);
});

test.each([
  'Café “live”',
  '© 2010',
  'ÄÖÜ',
  'äöüß',
  'Þórður á leið út|Ærø',
  '90° ±2 µs',
  'è già là|perché è così|è più',
])('Western text stays Western: %s', (text) => expect(guessCodePage(stored(text, 1252))).toBe(1252));

test('a word that could be Russian or Greek is left Western', () => {
  expect(guessCodePage(stored('Дверь', 1251))).toBe(1252);
});
