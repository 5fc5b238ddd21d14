import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { journalPathOf } from '../../../electron/files/siblings';
import { writeFile } from '../../../electron/files/write-file';
import { scratchFolder } from '../../support/scratch';

// A later release must find the journal of an earlier one, so these names may never change.
test.each([
  ['take.wav', '.take.wav.cuewright-journal'],
  [`${'a'.repeat(196)}.wav`, `.${'a'.repeat(196)}.wav.cuewright-journal`],
  [`${'森'.repeat(80)}.wav`, `.${'森'.repeat(40)}-6ea532fe.cuewright-journal`],
])('journal %# has the name that the manual gives', (name, journal) => {
  expect(journalPathOf(join('card', name))).toBe(join('card', journal));
});

test('the longest name leaves room for the files beside it', async () => {
  const path = join(scratchFolder(), `${'🎙'.repeat(process.platform === 'win32' ? 30 : 62)}.wav`);
  await writeFile(path, 'whole', { replace: false });
  expect(readFileSync(path, 'utf8')).toBe('whole');
});
