/** The demo's audio: a morning by a river, synthesised from noise and sine waves. The same every time. */
export const DEMO_RATE = 48000;
const DEMO_SECONDS = 24;

const TURN = 2 * Math.PI;

function noiseSource(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) / 2 ** 31;
}

function lowPassed(input: () => number, smoothing: number): () => number {
  let level = 0;
  return () => (level += (input() - level) * smoothing);
}

/** Interleaved stereo. */
export function demoSamples(): Float32Array {
  const out = new Float32Array(DEMO_SECONDS * DEMO_RATE * 2);
  /** `pan` runs from 0, left, to 1. */
  const add = (start: number, seconds: number, pan: number, sound: (time: number) => number): void => {
    const first = Math.round(start * DEMO_RATE);
    for (let frame = 0; frame < seconds * DEMO_RATE; frame++) {
      const value = sound(frame / DEMO_RATE);
      out[(first + frame) * 2]! += value * Math.sqrt(1 - pan);
      out[(first + frame) * 2 + 1]! += value * Math.sqrt(pan);
    }
  };
  const arch = (time: number, seconds: number): number => Math.sin((Math.PI * time) / seconds) ** 2;
  const hiss = noiseSource(7);

  for (const side of [0, 1]) {
    const river = lowPassed(noiseSource(side + 1), 0.06);
    add(0, DEMO_SECONDS, side, (time) => river() * (0.11 + 0.03 * Math.sin(time * 0.9 + side * 2)));
  }
  add(0.9, 0.5, 0.5, (time) => hiss() * 1.1 * Math.exp(-time * 26));

  [3, 3.42, 3.8, 4.1, 4.34, 5.2, 5.62, 5.9, 6.14, 6.7].forEach((start, note) => {
    const seconds = 0.18 + 0.07 * (note % 3);
    const pitch = (time: number): number => (2100 + 260 * (note % 4)) * time + (note % 2 ? -1500 : 2200) * time * time;
    add(start, seconds, 0.25, (time) => (0.42 + 0.1 * (note % 3)) * arch(time, seconds) * Math.sin(TURN * pitch(time)));
  });

  for (let step = 0; step < 7; step++) {
    const gravel = lowPassed(hiss, 0.3);
    const loudness = 0.7 + 0.8 * arch(step + 1, 8);
    add(
      8.6 + step * 0.55,
      0.4,
      0.15 + step * 0.11,
      (time) => gravel() * loudness * Math.min(1, time * 90) * Math.exp(-time * 13),
    );
  }

  const partials = [0.5, 1, 1.19, 1.5, 2, 2.51];
  for (const start of [13.6, 15.6]) {
    add(start, 4, 0.62, (time) =>
      partials.reduce(
        (sum, ratio) => sum + 0.17 * Math.sin(TURN * 392 * ratio * time) * Math.exp(-time * (1.1 + ratio * 0.6)),
        0,
      ),
    );
  }

  const wind = lowPassed(lowPassed(hiss, 0.05), 0.2);
  add(18.8, 4.8, 0.42, (time) => wind() * 1.9 * arch(time, 4.8) * (1 + 0.25 * Math.sin(time * 5)));
  return out;
}
