import { expect, test } from 'vitest';
import { safeStem } from '@shared/text/file-name';

test.each([
  ['a path', '../run.sh', '_run.sh'],
  ['a turn of direction', 'photo\u202egpj', 'photogpj'],
  ['a hidden name', ' .profile', 'profile'],
  ['a device', 'COM1', '_'],
  ['only dots', '..', ''],
  ['too many bytes', `a${'😀'.repeat(80)}`, `a${'😀'.repeat(59)}`],
])('%s is made safe', (_, text, stem) => {
  expect(safeStem(text)).toBe(stem);
});
