import { expect, test } from 'vitest';
import { Failure } from '@shared/base/errors';
import { coverInValue } from '@shared/chunks/id3-cover';

test.each(['A', '____'])('a cover whose base64 is %s is refused plainly', (text) => {
  expect(() => coverInValue(`data:image/png;base64,${text}`)).toThrow(Failure);
});
