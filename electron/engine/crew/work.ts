/** What a pass can do to each of its segments. */
import type { Recording } from '@shared/audio/recording';
import type { FrameRange } from '@shared/audio/spans';
import { reverseEach } from '@shared/containers/sample-bytes';
import { EnvelopeMeter, type EnvelopeSheet } from '@shared/dsp/analysis/envelope-meter';
import { LevelMeter, type LevelSheet } from '@shared/dsp/analysis/levels';
import { Converter, type Conversion } from '@shared/dsp/convert/converter';
import type { Sound } from '@shared/dsp/convert/sound';
import type { Workspace } from '@shared/dsp/kernels/workspace';
import type { SourceId, Sources } from '@shared/riff/source';
import { createWorkspace } from '../load-kernels';

export type Work =
  /** The result of a segment is how many of its samples were clipped. */
  | { readonly kind: 'convert'; readonly conversion: Conversion }
  /** The result of a segment is its peak. */
  | { readonly kind: 'peak'; readonly conversion: Conversion }
  | { readonly kind: 'copy'; readonly source: SourceId; readonly swapWidth: number }
  | { readonly kind: 'levels'; readonly sound: Sound; readonly sheet: LevelSheet }
  | { readonly kind: 'envelope'; readonly recording: Recording; readonly sheet: EnvelopeSheet };

/** Takes bytes with their offset in the audio. */
export type Write = (bytes: Uint8Array, at: number) => void;

interface Tools {
  readonly sources: Sources;
  readonly write: Write;
  readonly metNonNumbers: Uint8Array;
}

let kept: Workspace | undefined;
const workspace = (): Workspace => (kept ??= createWorkspace());

export function startWork(work: Work, { sources, write, metNonNumbers }: Tools): (range: FrameRange) => number {
  if (work.kind === 'copy') {
    let buffer: Uint8Array = new Uint8Array();
    return ({ start, end }) => {
      if (buffer.length < end - start) buffer = Buffer.allocUnsafeSlow(end - start);
      const bytes = buffer.subarray(0, end - start);
      sources.readInto(work.source, start, bytes);
      reverseEach(bytes, work.swapWidth);
      write(bytes, start);
      return 0;
    };
  }
  if ('conversion' in work) {
    const converter = new Converter(workspace(), sources, work.conversion);
    return (range) => {
      const result = work.kind === 'peak' ? converter.peakOf(range) : converter.convert(range, write);
      if (converter.metNonNumbers) metNonNumbers[0] = 1;
      return result;
    };
  }
  const meter =
    work.kind === 'levels'
      ? new LevelMeter(workspace(), sources, work.sound, work.sheet)
      : new EnvelopeMeter(workspace(), sources, work.recording, work.sheet);
  return (range) => {
    meter.measure(range);
    return 0;
  };
}
