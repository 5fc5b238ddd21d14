import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compiledWhole } from '../../build/code-cache';
import { cachedRequire } from '../../electron/cached-require';
import { scratchFolder } from '../support/scratch';

function loaderOf(files: Record<string, string | Buffer>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return cachedRequire(folder, createRequire(import.meta.url));
}

test('a part runs from its cache, down to functions that had never been called', () => {
  // V8 compares only the lengths, which lets this show where the code came from.
  const cache = compiledWhole('exports.from = () => "cache"', 'a.js');
  const load = loaderOf({ 'a.js': 'exports.from = () => "plain"', 'a.js.cache': cache });
  expect((load('./a.js') as { from(): string }).from()).toBe('cache');
});

test.each([
  ['from another V8', (cache: Buffer) => cache.fill(0, 4, 8)],
  ['cut short', (cache: Buffer) => cache.subarray(0, -16)],
  ['empty', () => ''],
])('a cache that is %s is passed over', (name, damage) => {
  const cache = damage(compiledWhole(`module.exports = "cache ${name}"`, 'a.js'));
  expect(loaderOf({ 'a.js': `module.exports = "plain ${name}"`, 'a.js.cache': cache })('./a.js')).toBe(`plain ${name}`);
});

test('parts share one another, also in a circle, and Node loads the rest', () => {
  const load = loaderOf({
    'a.js': 'exports.b = require("./b.js"); exports.rest = [require("./c.json"), require("node:path").join]',
    'b.js': 'exports.a = require("./a.js")',
    'c.json': '7',
  });
  const a = load('./a.js') as { b: { a: unknown }; rest: unknown };
  expect(a.b.a).toBe(a);
  expect(a.rest).toEqual([7, join]);
});

test('a part that failed to load fails again, rather than pass for loaded', () => {
  const load = loaderOf({ 'a.js': 'throw new Error("Broken")' });
  for (let tries = 0; tries < 2; tries++) expect(() => load('./a.js')).toThrow('Broken');
});
