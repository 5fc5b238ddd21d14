import { expect, test } from 'vitest';
import { fillPattern } from '@shared/base/pattern';

test('a pattern takes the number at any width and its words, and what fills it is not read again', () => {
  expect(fillPattern('{n} {nnn} {label} {constructor} {', 7, { label: '{n}$&' })).toBe('7 007 {n}$& {constructor} {');
});
