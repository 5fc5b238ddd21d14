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

type Copy = Extract<Work, { kind: 'copy' }>;

/** Takes bytes with their offset in the audio. */
export type Write = (bytes: Uint8Array, at: number) => void;

interface Tools {
  readonly sources: Sources;
  readonly write: Write;
  readonly metNonNumbers: Uint8Array;
}

type Run = (range: FrameRange) => number;

/** A thread has one workspace, so work that gets it back from other work sets itself up again. */
let workspace: Workspace | undefined;
let workspaceOwner: symbol | undefined;

export function startWork(work: Work, tools: Tools): Run {
  if (work.kind === 'copy') return copier(work, tools);
  const owner = Symbol();
  let run: Run;
  return (range) => {
    if (workspaceOwner !== owner) {
      workspaceOwner = owner;
      run = setUp((workspace ??= createWorkspace()), work, tools);
    }
    return run(range);
  };
}

function copier({ source, swapWidth }: Copy, { sources, write }: Tools): Run {
  let buffer: Uint8Array = new Uint8Array();
  return ({ start, end }) => {
    if (buffer.length < end - start) buffer = Buffer.allocUnsafeSlow(end - start);
    const bytes = buffer.subarray(0, end - start);
    sources.readInto(source, start, bytes);
    reverseEach(bytes, swapWidth);
    write(bytes, start);
    return 0;
  };
}

function setUp(space: Workspace, work: Exclude<Work, Copy>, { sources, write, metNonNumbers }: Tools): Run {
  if ('conversion' in work) {
    const converter = new Converter(space, sources, work.conversion);
    return (range) => {
      const result = work.kind === 'peak' ? converter.peakOf(range) : converter.convert(range, write);
      if (converter.metNonNumbers) metNonNumbers[0] = 1;
      return result;
    };
  }
  const meter =
    work.kind === 'levels'
      ? new LevelMeter(space, sources, work.sound, work.sheet)
      : new EnvelopeMeter(space, sources, work.recording, work.sheet);
  return (range) => {
    meter.measure(range);
    return 0;
  };
}
