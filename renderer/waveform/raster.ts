import type { Band } from '../app/scene';
import type { Viewport } from '../app/viewport';

const images = new WeakMap<CanvasRenderingContext2D, ImageData>();

/** An `rgb()` colour of the palette as a pixel. */
export function pixelOf(colour: string): number {
  const [red, green, blue] = colour.match(/\d+/g)!.map(Number);
  return new Uint32Array(Uint8Array.of(red!, green!, blue!, 255).buffer)[0]!;
}

/**
 * A band of a canvas, painted pixel by pixel and put there at once. Sixteen lanes are 50,000 columns, which is too many
 * rectangles for a canvas without a GPU. Coordinates are the canvas's device pixels.
 */
export class Raster {
  private readonly image: ImageData;
  private readonly pixels: Uint32Array;
  private readonly top: number;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    { density }: Viewport,
    band: Band,
    background: string,
  ) {
    this.top = Math.round(band.top * density);
    const [width, height] = [context.canvas.width, Math.max(1, Math.ceil(band.height * density))];
    const last = images.get(context);
    this.image = last?.width === width && last.height === height ? last : new ImageData(width, height);
    images.set(context, this.image);
    this.pixels = new Uint32Array(this.image.data.buffer).fill(pixelOf(background));
  }

  /** From `from` to `to`, both included. */
  column(x: number, from: number, to: number, pixel: number): void {
    const { pixels, top } = this;
    const { width } = this.image;
    for (let at = (from - top) * width + x, last = (to - top) * width + x; at <= last; at += width) pixels[at] = pixel;
  }

  row(y: number, pixel: number): void {
    const { width } = this.image;
    this.pixels.fill(pixel, (y - this.top) * width, (y - this.top + 1) * width);
  }

  show(): void {
    this.context.putImageData(this.image, 0, this.top);
  }
}
