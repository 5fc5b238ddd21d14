import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { journalPathOf, temporaryPathOf } from '../../../electron/files/siblings';
import { scratchFolder } from '../../support/scratch';

// A later release must find the journal of an earlier one, so these names may never change.
test.each([
  ['take.wav', '.take.wav.cuewright-journal'],
  [`${'a'.repeat(196)}.wav`, `.${'a'.repeat(196)}.wav.cuewright-journal`],
  [`${'森'.repeat(80)}.wav`, `.${'森'.repeat(40)}-6ea532fe.cuewright-journal`],
])('journal %# has the name that the manual gives', (name, journal) => {
  expect(journalPathOf(join('card', name))).toBe(join('card', journal));
});

test('the longest name leaves room for the files beside it', () => {
  const path = join(scratchFolder(), `${'🎙'.repeat(62)}.wav`);
  for (const each of [path, journalPathOf(path), temporaryPathOf(path)])
    expect(() => writeFileSync(each, '', { flag: 'wx' })).not.toThrow();
});
