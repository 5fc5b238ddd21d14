import type { FrameRange } from '@shared/audio/spans';

/** The one home of the arithmetic between frames and pixels. */
export class Viewport {
  readonly start: number;
  readonly end: number;
  readonly framesPerPixel: number;

  constructor(
    { start, end }: FrameRange,
    readonly width: number,
    /** Device pixels to a CSS pixel. */
    readonly density: number,
  ) {
    this.start = start;
    this.end = end;
    this.framesPerPixel = (end - start) / Math.max(1, width);
  }

  xOf(frame: number): number {
    return (frame - this.start) / this.framesPerPixel;
  }

  /** The left edge of a crisp one-pixel line at a frame. Far outside the view it is brought near, where a canvas is exact. */
  lineAt(frame: number): number {
    const x = Math.round(this.xOf(frame) * this.density) / this.density;
    return frame <= this.end ? Math.max(-50, Math.min(x, this.width - 1)) : Math.min(x, this.width + 50);
  }

  frameAt(x: number): number {
    return this.start + x * this.framesPerPixel;
  }
}
