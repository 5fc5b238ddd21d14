import { explain } from '../files/explain';

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

export function printNotices(path: string, notices: readonly string[]): void {
  for (const notice of notices) console.error(`${path}: ${notice}`);
}

export function reportFailure(error: unknown): void {
  console.error(explain(error).message);
  process.exitCode = EXIT_FAILURE;
}
