/** What each system can tell of the files that programs have open. */
import { execFile } from 'node:child_process';
import { closeSync, constants, openSync, readdirSync, readFileSync, readlinkSync, type Stats } from 'node:fs';
import { codeOf, ignoringErrors } from './explain';

/** libuv's flag for opening a file on Windows without sharing it. */
const UNSHARED = 0x1000_0000;
const ACCESS_MODE = 3;
/** A batch of files that have not changed of late shares one look through /proc. */
const SURVEY_LIFE_MS = 1000;
const TIME_GRAIN_MS = 2000;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

type Descriptor = readonly [path: string | undefined, info: string];

/** `undefined` for a process that has ended, or is another user's. */
function descriptorsOf(pid: number | string): Descriptor[] | undefined {
  const numbers = ignoringErrors(() => readdirSync(`/proc/${pid}/fd`));
  return numbers?.map((fd) => [
    ignoringErrors(() => readlinkSync(`/proc/${pid}/fd/${fd}`)),
    `/proc/${pid}/fdinfo/${fd}`,
  ]);
}

let survey: { readonly time: number; readonly descriptors: readonly Descriptor[] } | undefined;

function isWrittenOnLinux(path: string, { ctimeMs }: Stats): boolean {
  const time = Date.now();
  if (!survey || time - survey.time > SURVEY_LIFE_MS || ctimeMs > survey.time - TIME_GRAIN_MS) {
    const pids = ignoringErrors(() => readdirSync('/proc'))?.filter((name) => /^\d+$/.test(name)) ?? [];
    survey = { time, descriptors: pids.flatMap((pid) => descriptorsOf(pid) ?? []) };
  }
  return survey.descriptors.some(([open, info]) => {
    const flags = open === path && /^flags:\s*(\d+)/m.exec(ignoringErrors(() => readFileSync(info, 'latin1')) ?? '');
    return flags && (parseInt(flags[1]!, 8) & ACCESS_MODE) !== 0;
  });
}

/** Reads the output of `lsof -F a`, which has a line per descriptor for its access: r, w, or u for both. */
export function listsWriter(lsofOutput: string): boolean {
  return /^a[wu]$/m.test(lsofOutput);
}

function isWrittenOnMac(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    execFile('/usr/sbin/lsof', ['-F', 'a', '--', path], { timeout: 5000 }, (_, output) => resolve(listsWriter(output)));
  });
}

function isOpenOnWindows(path: string): boolean {
  try {
    closeSync(openSync(path, constants.O_RDONLY | UNSHARED));
    return false;
  } catch (error) {
    return codeOf(error) === 'EBUSY';
  }
}

/**
 * Whether a program is seen to have the file open for writing. macOS is slow to answer, and Windows does not tell
 * readers from writers, so they are asked only about a file that `isSuspect`.
 */
export async function isOpenForWriting(path: string, stats: Stats, isSuspect: boolean): Promise<boolean> {
  if (process.platform === 'linux') return isWrittenOnLinux(path, stats);
  if (process.platform === 'darwin') return isSuspect && isWrittenOnMac(path);
  return process.platform === 'win32' && isSuspect && isOpenOnWindows(path);
}

/** Whether a process of this machine has a file open; `undefined` where the system cannot tell. */
export function holdsOpen(pid: number, path: string): boolean | undefined {
  if (!isRunning(pid)) return false;
  if (process.platform === 'win32') return isOpenOnWindows(path);
  return process.platform === 'linux' ? descriptorsOf(pid)?.some(([open]) => open === path) : undefined;
}
