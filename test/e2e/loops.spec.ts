import { readFileSync } from 'node:fs';
import { samplesBySox, WaveFile } from '../support/readers';
import { counting } from '../support/samples';
import { countingData, fmt, riff, synthesise } from '../support/wav';
import { expect } from './support/fixtures';
import { heardAfter, test } from './support/listening';

test('a loop is set, heard in its direction, dragged, improved, crossfaded and saved', async ({
  launch,
  write,
  card,
}) => {
  const tone = synthesise({}, 48_000, (frame) => Math.sin((2 * Math.PI * frame) / 200) / 2);
  const path = write('ramp.wav', riff(fmt(), countingData(20_000)));
  const app = await launch({ files: [path] });
  const { page } = app;
  const panel = page.getByRole('tabpanel');
  const field = (name: string) => panel.getByLabel(name, { exact: true });
  const enter = async (name: string, text: string) => {
    await field(name).fill(text);
    await app.press('Enter');
  };
  await page.getByLabel('Time unit').selectOption('Frames');

  await test.step('each direction is heard as a sampler would play it', async () => {
    await app.menu('loops.add');
    await enter('Start', '5000');
    await enter('End', '6000');
    await app.press('ArrowUp');
    await enter('Plays', '2');
    const [up, down] = [counting(5000, 6001), counting(5000, 6001).reverse()];
    for (const [direction, expected] of [
      ['Forward', [...up, ...up]],
      ['Alternating', [...up, ...down]],
      ['Backward', [...down, ...down]],
    ] as const) {
      await panel.getByRole('combobox', { name: 'Direction' }).selectOption(direction);
      expect(await heardAfter(card, () => app.menu('loops.play'), 2003)).toEqual([...expected, 0]);
    }
    expect(await heardAfter(card, () => app.menu('loops.playSeam'), 2003)).toEqual([...down, ...down, 0]);
  });

  await test.step('another reader finds the loop and the tuning', async () => {
    await panel.getByRole('combobox', { name: 'Unity note' }).selectOption('A4 (69)');
    await enter('Cents above', '25');
    await app.save();
    expect(new WaveFile(readFileSync(path)).smpl).toMatchObject({
      dwMIDIUnityNote: 69,
      dwMIDIPitchFraction: 2 ** 30,
      loops: [{ dwType: 2, dwStart: 5000, dwEnd: 6000, dwPlayCount: 2 }],
    });
  });

  const tonePath = write('tone.wav', tone);
  await app.drop(tonePath);
  await expect.poll(() => app.title()).toContain('tone.wav');
  await app.menu('loops.add');
  const frameIn = async (name: string) => Number((await field(name).inputValue()).replace(',', ''));

  await test.step('dragging an end on the waveform is one undo step', async () => {
    const box = (await page.getByRole('application', { name: 'Waveform' }).boundingBox())!;
    const y = box.y + box.height - 11;
    await app.drag({ x: box.x + 1, y }, { x: box.x + 1 + box.width / 4, y });
    expect(Math.abs((await frameIn('Start')) - 12_000)).toBeLessThan(100);
    await app.press('ControlOrMeta+z');
    await expect(field('Start')).toHaveValue('0');
  });

  const advice = page.getByRole('region', { name: 'Suggested loop points' });
  await enter('Start', '10050');
  await enter('End', '30150');

  await test.step('the seam view follows the best suggestion, which is a whole number of cycles', async () => {
    const seam = () =>
      panel.getByRole('img', { name: /The seam/ }).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    await expect(advice).toHaveAttribute('aria-busy', 'false');
    await expect(advice.getByRole('status')).toHaveText('Now 0.0%');
    const before = await seam();
    await advice.getByRole('button').first().click();
    await expect(advice.getByRole('status')).toHaveText('Now 100.0%');
    expect(((await frameIn('End')) - (await frameIn('Start'))) % 200).toBe(0);
    await expect.poll(seam).not.toBe(before);
    await app.press('ControlOrMeta+z');
  });

  await test.step('a crossfade joins ends that did not meet', async () => {
    await panel.getByRole('button', { name: 'Crossfade' }).click();
    await page.getByRole('dialog').getByLabel('Length').fill('2000');
    await app.press('Enter');
    await expect(advice.getByRole('status')).toHaveText(/Now 9\d/);
    await app.save();
    const [before, after] = [samplesBySox(tone), samplesBySox(readFileSync(tonePath))];
    expect(after[30_149]).toBe(before[10_049]);
    expect(after.toSpliced(28_150, 4000)).toEqual(before.toSpliced(28_150, 4000));
  });
});
