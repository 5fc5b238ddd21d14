/**
 * The calls that a write makes. The main thread hands them to Node's pool, so that a window never waits for a disk. A
 * worker has nothing else to do, and makes them itself: handing a call over costs more than most calls do.
 */
import * as fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { isMainThread } from 'node:worker_threads';

/** Of an open file. */
export type Descriptor = number;

type Callback<Result> = (error: Error | null, result: Result) => void;
type Transfer = [file: Descriptor, bytes: Uint8Array, from: number, size: number, offset: number];

function systemCall<Inputs extends unknown[], Result = void>(
  handedOver: (...inputs: [...Inputs, Callback<Result>]) => void,
  direct: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Promise<Result> {
  return async (...inputs) => {
    if (isMainThread)
      return new Promise((resolve, reject) =>
        handedOver(...inputs, (error, result) => (error ? reject(error) : resolve(result))),
      );
    // Lets timers run, such as the one that looks for a cancel.
    await setImmediate();
    return direct(...inputs);
  };
}

export const open = systemCall<[path: string, flags: string, mode: number | undefined], Descriptor>(
  fs.open,
  fs.openSync,
);
export const close = systemCall<[Descriptor]>(fs.close, fs.closeSync);
export const stat = systemCall<[Descriptor], fs.Stats>(fs.fstat, fs.fstatSync);
export const read = systemCall<Transfer, number>(fs.read, fs.readSync);
export const write = systemCall<Transfer, number>(fs.write, fs.writeSync);
export const truncate = systemCall<[Descriptor, size: number]>(fs.ftruncate, fs.ftruncateSync);
export const rename = systemCall<[from: string, to: string]>(fs.rename, fs.renameSync);
export const link = systemCall<[from: string, to: string]>(fs.link, fs.linkSync);
export const unlink = systemCall<[path: string]>(fs.unlink, fs.unlinkSync);

/** A slow card may take minutes over these, and all that time a turn's heartbeat must go on. */
export const sync = promisify(fs.fsync);
export const syncData = promisify(fs.fdatasync);
