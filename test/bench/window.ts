/** The rows that need the real window. Functions that run in the page have no named inner functions: tsx would wrap them. */
import { App } from '../e2e/support/app';
import { startDisplay } from '../e2e/support/display';
import { duration, medians, percentile, recording, SECOND, timed, type Bench, type Row } from './measure';

export async function withApp<T>(folder: string, use: (app: App) => Promise<T>) {
  const display = await startDisplay();
  try {
    const app = await App.launch(display.name, folder);
    return await use(app).finally(() => app.kill());
  } finally {
    display.stop();
  }
}

/** Milliseconds from dropping a file to the first frame with a marker's row and with the waveform right across. */
async function timeToShow(app: App, path: string) {
  const { page } = app;
  const watcher = await page.evaluateHandle(() => ({
    shown: (async () => {
      const dropped = await new Promise<Event>((resolve) =>
        addEventListener('drop', resolve, { capture: true, once: true }),
      );
      // Copied out before it is read, since reading a canvas back changes how it is drawn.
      const probe = new OffscreenCanvas(4, 200).getContext('2d', { willReadFrequently: true })!;
      const swatch = document.body.appendChild(document.createElement('i'));
      swatch.style.color = 'var(--wave)';
      const wave = getComputedStyle(swatch).color.match(/\d+/g)!.map(Number);
      swatch.remove();
      for (;;) {
        await new Promise(requestAnimationFrame);
        await new Promise((resolve) => setTimeout(resolve));
        const now = performance.now();
        const canvas = document.querySelector<HTMLCanvasElement>('[aria-label=Waveform] canvas');
        if (!canvas || !document.querySelector('[role=grid]')?.textContent.includes('Take 1')) continue;
        const isDrawn = [0.1, 0.9].every((across) => {
          probe.drawImage(canvas, Math.round(canvas.width * across) - 2, canvas.height - 200, 4, 200, 0, 0, 4, 200);
          const { data } = probe.getImageData(0, 0, 4, 200);
          return data.some(
            (_, at) => at % 4 === 0 && wave.every((part, index) => Math.abs(data[at + index]! - part) < 24),
          );
        });
        if (isDrawn) return now - dropped.timeStamp;
      }
    })(),
  }));
  await app.drop(path);
  return watcher.evaluate(({ shown }) => shown);
}

async function closeFile(app: App) {
  await app.menu('file.close');
  await app.page.getByRole('application', { name: 'Waveform' }).waitFor({ state: 'detached' });
  await app.page.waitForTimeout(300);
}

export const open: Bench = async (folder) => {
  const [smallFile, largeFile] = [1e6, 4e9].map((size) =>
    recording(folder, { seconds: Math.ceil(size / SECOND), markers: 20 }),
  );
  const { small, large } = await withApp(folder, (app) => {
    const opening = (path: string) => () => timeToShow(app, path).finally(() => closeFile(app));
    return medians(9, { small: opening(smallFile!), large: opening(largeFile!) });
  });
  return {
    job: 'Open 4 GB to markers and waveform on screen, against 1 MB',
    measured: `${duration(large)}; 1 MB ${duration(small)}`,
    result: large / small,
    unit: 'x',
    better: 'lower',
    floor: 2,
    aim: 1,
  };
};

/** The time between frames while `step` feeds the window input as fast as it takes it. */
export async function frameTimes({ page }: App, steps: number, step: (index: number) => Promise<unknown>) {
  const log = await page.evaluateHandle(() => {
    const log = { times: [] as number[], isRunning: true };
    void (async () => {
      while (log.isRunning) log.times.push(await new Promise(requestAnimationFrame));
    })();
    return log;
  });
  for (let index = 0; index < steps; index++) await step(index);
  const times = await log.evaluate((log) => ((log.isRunning = false), log.times));
  return times.slice(1).map((time, index) => time - times[index]!);
}

export function describeFrames(job: string, gestures: Record<string, number[]>): Row {
  const results = Object.entries(gestures).map(([name, times]) => ({ name, times, slow: percentile(times, 0.95) }));
  const late = (times: number[]) => Math.round((100 * times.filter((time) => time > 25).length) / times.length);
  return {
    job: `${job}, 95th percentile frame`,
    measured: results.map(({ name, slow, times }) => `${name} ${slow.toFixed(1)} ms (${late(times)}% late)`).join(', '),
    result: Math.max(...results.map(({ slow }) => slow)),
    unit: ' ms',
    better: 'lower',
    floor: 33,
    aim: 16,
  };
}

export const frames =
  (channels: number, seconds: number): Bench =>
  async (folder) => {
    const path = recording(folder, { seconds, channels, markers: 10_000 });
    const gestures = await withApp(folder, async (app) => {
      const { mouse, keyboard } = app.page;
      await timeToShow(app, path);
      await app.page.getByText('Reading the waveform').waitFor({ state: 'detached' });
      const middle = await app.pointAt(0.5);
      const zooming = async (steps: number, direction: (index: number) => number) => {
        await keyboard.down('Control');
        return frameTimes(app, steps, (index) => mouse.wheel(0, direction(index) * 60)).finally(() =>
          keyboard.up('Control'),
        );
      };
      await mouse.move(middle.x, middle.y);
      const zoom = await zooming(200, (index) => (index % 100 < 50 ? -1 : 1));
      await zooming(12, () => -1);
      const scroll = await frameTimes(app, 200, (index) => mouse.wheel(index < 100 ? 60 : -60, 0));

      // Dragging is measured with the whole file in view, where every marker is drawn.
      await app.menu('view.zoomAll');
      const flag = await app.pointAt(0.5, 'flags');
      await mouse.move(flag.x, flag.y);
      await mouse.down();
      const drag = await frameTimes(app, 200, (index) => mouse.move(flag.x + 2 * index + 8, flag.y));
      await mouse.up();
      await app.page.getByRole('contentinfo').getByText('Edited').waitFor();
      return { zoom, scroll, drag };
    });
    return describeFrames(`Zoom, scroll and drag ${channels} channels with 10,000 markers`, gestures);
  };

export const markers =
  (count: number, floor: number): Bench =>
  async (folder) => {
    const [fewerFile, moreFile] = [count / 10, count].map((markers) => recording(folder, { seconds: 600, markers }));
    let edits = 0;
    const { fewer, more } = await withApp(folder, (app) => {
      const { page } = app;
      page.setDefaultTimeout(120_000);
      const statusIs = (text: string) => document.querySelector('footer [role=status]')?.textContent === text;
      const editing = (path: string) => async () => {
        const opening = await timeToShow(app, path);
        await page
          .getByRole('grid')
          .getByText(/^Take 1\b/)
          .first()
          .click();
        await app.press('F2');
        await page.keyboard.insertText(`Take 1 again ${++edits}`);
        const saving = await timed(async () => {
          await app.press('Enter');
          await page.waitForFunction(statusIs, 'Edited');
          await app.press('Control+s');
          await page.waitForFunction(statusIs, 'Saved');
        });
        await closeFile(app);
        return opening + saving;
      };
      return medians(3, { fewer: editing(fewerFile!), more: editing(moreFile!) });
    });
    return {
      job: `Open, edit one and save with ${count.toLocaleString('en')} markers, against a tenth as many`,
      measured: `${duration(more)}; a tenth ${duration(fewer)}`,
      result: more / fewer,
      unit: 'x',
      better: 'lower',
      floor,
    };
  };
