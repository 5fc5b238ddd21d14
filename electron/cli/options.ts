import { existsSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import { Failure } from '@shared/base/errors';
import { parsePosition } from '@shared/base/time';

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

/** Checks the spelling now; the frame depends on the file's rate, which is known later. */
export function position(text: string): string {
  try {
    parsePosition(text, 1);
  } catch {
    throw new InvalidArgumentError('Write frames (48000) or a time (1.5s, 1:02.500).');
  }
  return text;
}

export function checkOutput(path: string, force: boolean | undefined): void {
  if (!force && existsSync(path)) throw new Failure('invalid', `${path} already exists. Add --force to replace it.`);
}
