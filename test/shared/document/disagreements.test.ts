import { expect, test } from 'vitest';
import { canWin, disagreementsIn, withWinner } from '@shared/document/disagreements';
import { bext, cart, id3Frame, id3Tag, info, ixml, wavWith, xmp } from '../../support/chunks';
import { chunk, open } from '../../support/wav';

const id3 = (id: string, text: string) => chunk('id3 ', id3Tag(id3Frame(id, `\0${text}`)));
const stamp = (frames: number, rate: number) =>
  ixml(
    `<SPEED><TIMESTAMP_SAMPLE_RATE>${rate}</TIMESTAMP_SAMPLE_RATE><TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>${frames}</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO></SPEED>`,
  );

test.each([
  ['a time reference', [bext('', 1000), xmp('<bext:timeReference>5</bext:timeReference>', '')], ['1000', '5']],
  ['a title', [info({ INAM: 'Dawn' }), cart('Dusk')], ['Dawn', 'Dusk']],
  ['a track number', [info({ ITRK: '1' }), id3('TRCK', '12')], ['1', '12']],
  ['a scene and its line', [bext('sSCENE=4\r\n'), ixml('<SCENE>5</SCENE>')], ['5', '4']],
])('%s that disagrees is found, and either version can win', (_, chunks, values) => {
  const { document, save } = open(wavWith(...chunks));
  const [found, ...others] = disagreementsIn(document);
  expect([found!.versions.map(({ value }) => value), others]).toEqual([values, []]);
  for (const winner of found!.versions) {
    const settled = open(save(withWinner(document, found!, winner))).document;
    expect([disagreementsIn(settled), settled.fields[found!.key]]).toEqual([[], winner.value]);
  }
});

test.each([
  ['a year and its date', [info({ ICRD: '2024-05-01' }), id3('TYER', '2024')]],
  ['a track and its total', [info({ ITRK: '3' }), id3('TRCK', '3/12')]],
  ['a timestamp at a rate of its own', [bext('', 48_000), stamp(96_000, 96_000)]],
  ['other line ends', [bext('a\r\nb\r\n'), ixml('<BEXT><BWF_DESCRIPTION>a\nb</BWF_DESCRIPTION></BEXT>')]],
])('%s agree', (_, chunks) => {
  expect(disagreementsIn(open(wavWith(...chunks)).document)).toEqual([]);
});

test('against the audio itself, a stated rate cannot win', () => {
  const [found] = disagreementsIn(
    open(wavWith(ixml('<SPEED><FILE_SAMPLE_RATE>44100</FILE_SAMPLE_RATE></SPEED>'))).document,
  );
  expect(found!.versions.map((version) => [version.value, canWin(found!, version)])).toEqual([
    ['48000', true],
    ['44100', false],
  ]);
});

test('a winner that does not fit is refused', () => {
  const { document } = open(wavWith(info({ INAM: 'x'.repeat(65) }), cart('Short')));
  const [found] = disagreementsIn(document);
  expect(() => withWinner(document, found!, found!.versions[0]!)).toThrow('at most 64 bytes');
});
