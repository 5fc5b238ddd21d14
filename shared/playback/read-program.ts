import { readFrames } from '../audio/read-frames';
import type { Span } from '../audio/spans';
import type { Sources } from '../riff/source';
import { runAt, type Program } from './program';

/** `frames` interleaved frames of a program from `from` on. Before its start and after its end is silence. */
export function readProgram(
  sources: Sources,
  audio: readonly Span[],
  channels: number,
  program: Program,
  from: number,
  frames: number,
): Float32Array {
  const out = new Float32Array(frames * channels);
  for (let at = Math.max(0, -from); at < frames;) {
    const run = runAt(program, from + at);
    if (!run) break;
    const taken = Math.min(run.frames, frames - at);
    const target = out.subarray(at * channels, (at += taken) * channels);
    readFrames(sources, audio, channels, run.backward ? run.frame - taken + 1 : run.frame, target);
    if (!run.backward) continue;
    // Reversing all of it reverses each frame's channels too, so those are turned back.
    target.reverse();
    for (let frame = 0; frame < taken; frame++) target.subarray(frame * channels, (frame + 1) * channels).reverse();
  }
  return out;
}
