/** The reader of span lists, for playback, analysis and saving. Only conversion's `SpanStage` has a faster twin. */
import { readRange, type Sources } from '../riff/source';
import { codecFor } from '../samples/codecs';
import type { Samples } from '../samples/format';
import { gainAt, sliceAudio, type Clip, type ClipSpan, type Span } from './spans';

/** Fills `out` with interleaved frames from `start` on. Frames outside the audio are zero. */
export function readFrames(
  sources: Sources,
  audio: readonly Span[],
  channels: number,
  start: number,
  out: Samples,
): void {
  let at = Math.min(Math.max(0, -start) * channels, out.length);
  out.fill(0, 0, at);
  for (const span of sliceAudio(audio, { start, end: start + out.length / channels })) {
    const target = out.subarray(at, (at += span.frames * channels));
    if (span.kind === 'silence') {
      for (let index = 0; index < target.length; index++) target[index] = span.levels[index % channels] ?? 0;
    } else {
      readClip(sources, span.clip, span.start, target);
      applyRamps(span, channels, target);
    }
  }
  out.fill(0, at);
}

function readClip(sources: Sources, clip: Clip, start: number, out: Samples): void {
  const { format } = clip;
  const { blockBytes, blockFrames, channels } = format;
  const codec = codecFor(format);
  const firstBlock = Math.floor(start / blockFrames);
  const blocks = Math.ceil((start + out.length / channels) / blockFrames) - firstBlock;
  const skipped = firstBlock * blockBytes;
  const size = Math.min(blocks * blockBytes, clip.size - skipped);
  const bytes = readRange(sources, { source: clip.source, offset: clip.offset + skipped, size });
  if (blockFrames === 1) return codec.decode(bytes, format, out);
  const decoded = new Float32Array(blocks * blockFrames * channels);
  codec.decode(bytes, format, decoded);
  const lead = (start - firstBlock * blockFrames) * channels;
  out.set(decoded.subarray(lead, lead + out.length));
}

function applyRamps({ ramps, frames }: ClipSpan, channels: number, samples: Samples): void {
  for (const ramp of ramps) {
    for (let frame = 0; frame < frames; frame++) {
      const gain = gainAt(ramp, frame / frames);
      for (let index = frame * channels; index < (frame + 1) * channels; index++) samples[index]! *= gain;
    }
  }
}
