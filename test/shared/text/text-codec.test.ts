import { expect, test } from 'vitest';
import { CODE_PAGES } from '@shared/text/code-pages';
import { isKnownCodePage, textCodec } from '@shared/text/text-codec';

test.each([
  { rule: 'valid UTF-8 is UTF-8', declared: 0, fallback: 1251, bytes: 'c3a9', text: 'é' },
  { rule: 'other bytes use the fallback', declared: 0, fallback: 1251, bytes: 'e9', text: 'й' },
  { rule: 'Shift-JIS is a fallback like any other', declared: 0, fallback: 932, bytes: '93fa967b', text: '日本' },
  { rule: 'a declaration beats valid UTF-8', declared: 1252, fallback: 1251, bytes: 'c3a9', text: 'Ã©' },
  { rule: 'an unknown declaration is ignored', declared: 12345, fallback: 1252, bytes: 'c3a9', text: 'é' },
  { rule: 'text ends at the first NUL', declared: 0, fallback: 1252, bytes: 'c3a900ff', text: 'é' },
  { rule: 'a stored replacement character is UTF-8', declared: 0, fallback: 1252, bytes: 'efbfbd', text: '\ufffd' },
])('$rule', ({ declared, fallback, bytes, text }) => {
  expect(textCodec(declared, fallback).decode(Buffer.from(bytes, 'hex'))).toBe(text);
});

test('new text is UTF-8 unless a code page is declared', () => {
  expect([...textCodec(0, 1252).encode('é')]).toEqual([0xc3, 0xa9]);
  expect([...textCodec(1252, 1252).encode('é')]).toEqual([0xe9]);
  expect([...textCodec(1252, 1252).encode('й', 1251)]).toEqual([0xe9]);
});

test('text that its code page cannot hold is refused, naming the character', () => {
  expect(() => textCodec(1252, 1252).encode('Tokyo 東')).toThrow(
    '"東" in "Tokyo 東" cannot be stored as Western (Windows)',
  );
  expect(() => textCodec(0, 1252).encode('a\0b')).toThrow('cannot be stored');
});

test('every code page that is offered can be decoded', () => {
  expect([...CODE_PAGES.keys()].filter((page) => !isKnownCodePage(page))).toEqual([]);
});
