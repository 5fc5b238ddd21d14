import { ByteWriter, fixedBytes, struct, u16, u32 } from '../base/layout';
import { toLatin1 } from '../text/bytes';

const bitmapHeader = struct({
  signature: fixedBytes(2),
  fileSize: u32,
  reserved: u32,
  pixelOffset: u32,
  headerSize: u32,
  width: u32,
  height: u32,
  planes: u16,
  bitsPerPixel: u16,
  rest: fixedBytes(24),
});

/** A sunrise over water, as a BMP: rows from the bottom up, and blue first. */
export function demoPicture(): Uint8Array {
  const [width, height] = [256, 96];
  const to = new ByteWriter(false);
  const sizes = { fileSize: bitmapHeader.size + width * height * 3, pixelOffset: bitmapHeader.size, headerSize: 40 };
  bitmapHeader.write(to, {
    signature: toLatin1('BM'),
    reserved: 0,
    ...sizes,
    width,
    height,
    planes: 1,
    bitsPerPixel: 24,
    rest: new Uint8Array(),
  });
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const above = (y - 34) / height;
      const ripple = above < 0 ? 9 * Math.sin(y * 1.7) : 0;
      const glow = Math.exp(-Math.hypot(x - 170 + ripple, above * 130) / 34) * (above < 0 ? 0.9 : 1.6);
      const hill = above >= 0 && above < 0.2 * Math.cos(x / 70) + 0.02 * Math.sin(x / 9);
      const sky = [150 + above * 30, 150 - Math.abs(above) * 130, 215 - Math.abs(above) * 260].map(
        (value) => value * (above < 0 ? 0.62 : 1),
      );
      to.append(
        Uint8Array.from(
          hill ? [66, 50, 38] : sky.map((value, colour) => Math.min(255, value + glow * (40 + colour * 55))),
        ),
      );
    }
  }
  return to.finish();
}
