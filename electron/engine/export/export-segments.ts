/** One pass over an export's audio. Every thread gets the same pass, and takes whichever segment is next. */
import { writeSync } from 'node:fs';
import { reverseEach } from '@shared/containers/sample-bytes';
import { Converter, type Conversion } from '@shared/dsp/convert/converter';
import type { Workspace } from '@shared/dsp/kernels/workspace';
import type { SourceId } from '@shared/riff/source';
import { SourceStore, type SourceTable } from '../../files/source-store';
import { createWorkspace } from '../load-kernels';

export type Work =
  /** The result of a segment is its peak. */
  | { readonly kind: 'measure'; readonly conversion: Conversion }
  /** The result of a segment is how many of its samples were clipped. */
  | { readonly kind: 'convert'; readonly conversion: Conversion }
  | { readonly kind: 'copy'; readonly source: SourceId; readonly swapWidth: number };

export interface Task {
  readonly work: Work;
  readonly table: SourceTable;
  /** Frames, or bytes for a copy. */
  readonly length: number;
  readonly segmentLength: number;
  /** Where the audio goes. */
  readonly fd: number;
  readonly offset: number;
}

export interface Pass extends Task {
  /** The next segment to take. Moving it past the last one stops every thread. */
  readonly next: Int32Array;
  /** For each segment; negative until it is done. */
  readonly results: Float64Array;
  /** Set to 1 by a thread that has turned a sample which was no number into silence. */
  readonly metNonNumbers: Uint8Array;
}

let workspace: Workspace | undefined;

export function passFor(task: Task): Pass {
  const segments = Math.ceil(task.length / task.segmentLength);
  return {
    ...task,
    results: new Float64Array(new SharedArrayBuffer(segments * Float64Array.BYTES_PER_ELEMENT)).fill(-1),
    next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    metNonNumbers: new Uint8Array(new SharedArrayBuffer(1)),
  };
}

export function writeAt(fd: number, bytes: Uint8Array, offset: number): void {
  for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done, bytes.length - done, offset + done);
}

/** Does a segment, handing its bytes to `write` with their offset in the audio. */
export function segmentRunner(pass: Pass, write: (bytes: Uint8Array, at: number) => void): (segment: number) => void {
  const { work, table, length, segmentLength, results } = pass;
  const sources = new SourceStore(table);
  const rangeOf = (segment: number): { start: number; end: number } => ({
    start: segment * segmentLength,
    end: Math.min(length, (segment + 1) * segmentLength),
  });
  if (work.kind === 'copy') {
    const buffer = Buffer.allocUnsafeSlow(Math.min(length, segmentLength));
    return (segment) => {
      const { start, end } = rangeOf(segment);
      const bytes = buffer.subarray(0, end - start);
      sources.readInto(work.source, start, bytes);
      reverseEach(bytes, work.swapWidth);
      write(bytes, start);
      results[segment] = 0;
    };
  }
  const converter = new Converter((workspace ??= createWorkspace()), sources, work.conversion);
  return (segment) => {
    const range = rangeOf(segment);
    const result = work.kind === 'measure' ? converter.peakOf(range) : converter.convert(range, write);
    if (converter.metNonNumbers) pass.metNonNumbers[0] = 1;
    results[segment] = result;
  };
}

export function stopPass({ next, results }: Pass): void {
  Atomics.store(next, 0, results.length);
}

/** Writes segments into their places until none is left, pausing after each. A thread runs one pass at a time. */
export function* doSegments(pass: Pass): Generator<void> {
  const { fd, offset, next, results } = pass;
  let run;
  for (let segment; (segment = Atomics.add(next, 0, 1)) < results.length;) {
    if (results[segment]! >= 0) continue;
    run ??= segmentRunner(pass, (bytes, at) => writeAt(fd, bytes, offset + at));
    run(segment);
    yield;
  }
}
