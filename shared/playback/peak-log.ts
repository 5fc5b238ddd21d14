/** Peaks that are measured ahead of the sound, and kept until it has been heard. */
export class PeakLog {
  private readonly slices = new Map<number, number[]>();

  constructor(private readonly sliceFrames: number) {}

  /** Takes in interleaved samples. To note the same frames again does no harm. */
  note(from: number, samples: Float32Array, channels: number): void {
    const { slices, sliceFrames } = this;
    for (let slice = Math.floor(from / sliceFrames), at = 0; at < samples.length; slice++) {
      const peaks = slices.get(slice) ?? new Array<number>(channels).fill(0);
      slices.set(slice, peaks);
      for (const end = Math.min(((slice + 1) * sliceFrames - from) * channels, samples.length); at < end;) {
        for (let channel = 0; channel < channels; channel++, at++) {
          if (Math.abs(samples[at]!) > peaks[channel]!) peaks[channel] = Math.abs(samples[at]!);
        }
      }
    }
  }

  /** Each channel's peak in what has not been taken yet, up to this frame. Empty if there is nothing new. */
  take(until: number): number[] {
    let most: number[] = [];
    for (const [slice, peaks] of this.slices) {
      if (slice * this.sliceFrames > until) continue;
      most = peaks.map((peak, channel) => Math.max(peak, most[channel] ?? 0));
      this.slices.delete(slice);
    }
    return most;
  }
}
