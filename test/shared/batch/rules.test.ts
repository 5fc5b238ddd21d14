import { expect, test } from 'vitest';
import { findingsOf } from '@shared/batch/rules';
import { adtl, labl, ltxt, wavWith } from '../../support/chunks';
import { cue } from '../../support/wav';
import { listed } from './support';

const { document } = listed('a.wav', {
  'bext.description': 'Reel 1',
  'bext.originator': 'US, Archive',
  'bext.originatorReference': 'USARC000000000001140500123456789',
  'bext.originationDate': '2024-02-29',
  'bext.originationTime': '14:05:00',
  'bext.codingHistory': 'A=ANALOGUE,M=mono,T=Tape; 19 cm/s\r\nA=PCM,F=96000,W=24,M=mono\r\n',
  'info.IARL': 'US, Archive',
  'info.IDIT': 'Wed Jan 02 02:03:55 1990\n',
});

test('a conforming file has no findings', () => {
  expect(findingsOf(document, ['ebu', 'fadgi'])).toEqual([]);
});

test.each([
  ['bext.description', '', 'fadgi'],
  ['bext.originatorReference', 'R1', 'ebu'],
  ['bext.originatorReference', '', 'fadgi'],
  ['bext.originationDate', '2024', 'ebu'],
  ['bext.originationDate', '2023--2024', 'ebu'],
  ['bext.originationDate', '2024:02:29', 'fadgi'],
  ['bext.originationDate', '2023-02-29', 'ebu fadgi'],
  ['bext.originationTime', '14:05', 'ebu'],
  ['bext.originationTime', '24:00:00', 'ebu fadgi'],
  ['bext.codingHistory', 'A=ANALOG,M=multitrack,\r\n', 'ebu'],
  ['bext.codingHistory', 'A=PCM,F=48000', 'ebu fadgi'],
  ['bext.codingHistory', 'A=PCM,F=48k\r\n', 'ebu fadgi'],
  ['bext.codingHistory', 'A=PCM,T=one, two\r\n', 'ebu fadgi'],
  ['bext.version', '3', 'ebu fadgi'],
  ['bext.loudnessRange', '-1', 'ebu fadgi'],
  ['info.IARL', 'US, Other', 'fadgi'],
  ['info.ICRD', 'May 2024', 'fadgi'],
  ['info.ICMT', 'One\nTwo', 'ebu fadgi'],
  ['info.IDIT', '2024-05-01', 'ebu fadgi'],
])('%s = %j breaks the rules of %s', (key, value, broken) => {
  const changed = { ...document, fields: { ...document.fields, [key]: value } };
  const found = ['ebu', 'fadgi'].flatMap((id) => findingsOf(changed, [id]));
  expect(found.map((finding) => [finding.rules, finding.key])).toEqual(broken.split(' ').map((id) => [id, key]));
});

test('a finding has its field and a remedy, and what two sets ask is found once', () => {
  const fields = { ...document.fields, 'bext.originator': 'Laptop', 'info.IARL': 'Laptop', 'info.ICMT': 'a\nb' };
  expect(findingsOf({ ...document, fields }, ['fadgi', 'EBU'])).toMatchObject([
    {
      key: 'bext.originator',
      message: expect.stringContaining('"Laptop" is not a country code'),
      remedy: expect.stringContaining('US, '),
    },
    { key: 'info.ICMT' },
  ]);
});

test('a file without bext is no Broadcast Wave file', () => {
  expect(findingsOf(listed('a.wav').document, ['ebu'])).toMatchObject([
    { message: expect.stringContaining('no bext') },
  ]);
});

test('FADGI wants markers labelled, and texts with its own purposes', () => {
  const { markers } = listed(
    'a.wav',
    {},
    wavWith(cue([1, 10], [2, 20], [3, 30]), adtl(labl(2, 'B'), ltxt(2, 5), labl(3, 'C'))),
  ).document;
  expect(findingsOf({ ...document, markers }, ['fadgi']).map(({ marker }) => marker)).toEqual([1, 2]);
});

test('unknown rules are refused', () => {
  expect(() => findingsOf(document, ['aes'])).toThrow(/no rules "aes"/);
});
