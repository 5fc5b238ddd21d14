import type { Command } from 'commander';
import { messageOf } from '@shared/base/errors';

/** A failure in `check` is wrong usage. */
export function checkUsage(command: Command, check: () => unknown, advice = ''): void {
  try {
    check();
  } catch (error) {
    command.error(`error: ${messageOf(error)} ${advice}`.trimEnd());
  }
}
