import type { Page } from '@playwright/test';

/** For each column of the waveform canvas, the rows painted in the waveform's colour. */
export function wavePixels(page: Page) {
  return page.evaluate(() => {
    const canvas = document.querySelector<HTMLCanvasElement>('[data-area=waveform] canvas')!;
    const { width, height } = canvas;
    // Read from a copy, since reading a canvas again and again changes how it is drawn.
    const copy = new OffscreenCanvas(width, height).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    return Array.from({ length: width }, (_, x) => {
      const rows: number[] = [];
      for (let y = 0; y < height; y++) {
        const [red, green, blue] = data.subarray((y * width + x) * 4);
        if (green! - red! > 70 && Math.abs(blue! - green!) < 45) rows.push(y / height);
      }
      return rows;
    });
  });
}
