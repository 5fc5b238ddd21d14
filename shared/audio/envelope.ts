/** Gain as straight lines between levels, so that a curve of any shape is still a list of spans with linear ramps. */
import { frameCount, gainAt, sliceAudio, type Ramp, type Span } from './spans';

/** Gain as a function of the way through, from 0 to 1. */
export type Curve = (fraction: number) => number;

/** Gains this close to 1 change no sample of 32 bits or fewer; they are what +6 dB and then -6 dB leave. */
const UNITY_TOLERANCE = 1e-12;

/** Steady gains fold into one ramp, and into none if they cancel, which makes the samples bit-exact again. */
function withRamp(ramps: readonly Ramp[], added: Ramp): Ramp[] {
  const all = [...ramps, added];
  const sloped = all.filter(({ from, to }) => from !== to);
  const steady = all.reduce((gain, { from, to }) => (from === to ? gain * from : gain), 1);
  return Math.abs(steady - 1) < UNITY_TOLERANCE ? sloped : [...sloped, { from: steady, to: steady }];
}

function underRamp(audio: readonly Span[], ramp: Ramp): Span[] {
  const frames = frameCount(audio);
  let at = 0;
  return audio.map((span) => {
    const part = { from: gainAt(ramp, at / frames), to: gainAt(ramp, (at += span.frames) / frames) };
    return span.kind === 'clip' ? { ...span, ramps: withRamp(span.ramps, part) } : span;
  });
}

/** The audio multiplied by a curve that is drawn as `lines` straight lines. Silence is left as it is. */
export function underCurve(audio: readonly Span[], curve: Curve, lines = 1): Span[] {
  const frames = frameCount(audio);
  return Array.from({ length: lines }, (_, line) => {
    const start = Math.round((frames * line) / lines);
    const end = Math.round((frames * (line + 1)) / lines);
    return underRamp(sliceAudio(audio, { start, end }), { from: curve(start / frames), to: curve(end / frames) });
  }).flat();
}
