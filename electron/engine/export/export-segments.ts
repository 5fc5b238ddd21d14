/** One pass over an export's audio. Every thread gets the same pass, and takes whichever segment is next. */
import { writeSync } from 'node:fs';
import type { FrameRange } from '@shared/audio/spans';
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
}

let workspace: Workspace | undefined;

function segmentRunner({ work, table, segmentLength, fd, offset }: Task): (range: FrameRange) => number {
  const sources = new SourceStore(table);
  const write = (bytes: Uint8Array, at: number): void => {
    for (let done = 0; done < bytes.length;)
      done += writeSync(fd, bytes, done, bytes.length - done, offset + at + done);
  };
  if (work.kind === 'copy') {
    const buffer = Buffer.allocUnsafeSlow(segmentLength);
    return ({ start, end }) => {
      const bytes = buffer.subarray(0, end - start);
      sources.readInto(work.source, start, bytes);
      reverseEach(bytes, work.swapWidth);
      write(bytes, start);
      return 0;
    };
  }
  const converter = new Converter((workspace ??= createWorkspace()), sources, work.conversion);
  return (range) => (work.kind === 'measure' ? converter.peakOf(range) : converter.convert(range, write));
}

function reverseEach(bytes: Uint8Array, width: number): void {
  for (let low = 0, high = width - 1; low < high; low++, high--) {
    for (let at = 0; at + width <= bytes.length; at += width) {
      const byte = bytes[at + low]!;
      bytes[at + low] = bytes[at + high]!;
      bytes[at + high] = byte;
    }
  }
}

export function stopPass({ next, results }: Pass): void {
  Atomics.store(next, 0, results.length);
}

/** Does segments until none is left, pausing after each. A thread runs one pass at a time. */
export function* doSegments(pass: Pass): Generator<void> {
  const { length, segmentLength, next, results } = pass;
  let run;
  for (let segment; (segment = Atomics.add(next, 0, 1)) < results.length;) {
    if (results[segment]! >= 0) continue;
    const start = segment * segmentLength;
    run ??= segmentRunner(pass);
    results[segment] = run({ start, end: Math.min(length, start + segmentLength) });
    yield;
  }
}
