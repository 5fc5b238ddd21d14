/** On Linux the test run installs every program that the tests call. Elsewhere, a test that misses one is skipped. */
import { spawnSync } from 'node:child_process';

/** Why a file's tests cannot run, if a program was missed while it loaded. */
export let missedOnLoading: string | undefined;
let skip: (reason: string) => void = (reason) => void (missedOnLoading = reason);

/** Each test runner has its own way to skip the test that is running. */
export function skipWith(skipRunningTest: typeof skip) {
  skip = skipRunningTest;
}

export function need(program: string) {
  if (process.platform !== 'linux' && spawnSync(program, ['-h'], { stdio: 'ignore' }).error) skip(`needs ${program}`);
}

export function needSystem(...platforms: NodeJS.Platform[]) {
  if (!platforms.includes(process.platform)) skip(`needs ${platforms.join(' or ')}`);
}

export function needRoot() {
  if (process.getuid?.() !== 0) skip('needs root');
}
