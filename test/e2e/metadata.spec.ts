import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { adtl, bext, bodyIn, cart, everyChunk, idsOf, info, ixml, labels, labl, wavWith } from '../support/chunks';
import { exiftool, ffprobe, testCard } from '../support/readers';
import { countingData, cue, fmt, open, riff } from '../support/wav';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';

const show = (app: App, name: string) => app.page.getByRole('tab', { name: new RegExp(`^${name}`) }).click();

test('the Metadata panel edits each kind, keeps copies in step, and refuses what does not fit', async ({
  launch,
  write,
}) => {
  const path = write('take.wav', everyChunk());
  const app = await launch({ files: [path] });
  const { page } = app;
  const content = page.getByRole('group', { name: 'Content' });
  await show(app, 'Metadata');
  await app.enter('Title', 'Dawn 夜明け');

  await page.getByRole('tab', { name: 'Tags' }).press('ArrowDown');
  await expect(page.getByLabel('Time reference')).toHaveValue('00:00:02:00');
  await app.enter('Time reference', '10:00:00:00');
  await app.enter('Originator', 'x'.repeat(33));
  await expect(page.getByRole('alert')).toHaveText('Originator holds at most 32 bytes, and this text takes 33.');
  await app.press('Escape');
  await page.getByRole('button', { name: 'All Fields' }).click();
  await app.enter('Integrated loudness', '-23');

  await show(app, 'Production');
  await app.enter('Scene', '14B');
  await app.enter('Track 1', 'Lav');
  await page.getByRole('button', { name: 'XML' }).click();
  await expect(content).toContainText('<SCENE>14B</SCENE>');
  await show(app, 'Tempo and key');
  await page.getByLabel('Root note').selectOption('57');
  await show(app, 'ID3 tag');
  await expect(page.getByLabel('Title', { exact: true })).toHaveValue('Dawn 夜明け');
  await show(app, 'XMP');
  await expect(content).toContainText('<xmpDM:name>One</xmpDM:name>');

  await app.save();
  expect(ffprobe(path).tags).toMatchObject({
    title: 'Dawn 夜明け',
    time_reference: '1728000000',
    comment: 'sSCENE=14B\r\n',
  });
  expect(exiftool(path)).toMatchObject({
    Originator: 'Recorder',
    BwfxmlTrackListTrackName: 'Lav',
    RootNote: 'A',
    UnshiftedNote: 57,
    BWFVersion: 2,
  });
});

test('a sound effect gets library fields from its name, a cover, typed XML and copies of its markers', async ({
  launch,
  write,
}) => {
  const path = write(
    'DOORWood_Barn Door Slam_JD_Farm.wav',
    wavWith(ixml('<ASWG><micType>MKH 50</micType></ASWG>'), cue([1, 480]), labels('Latch')),
  );
  const picture = write('door.png', testCard(96));
  const app = await launch({ files: [path] });
  const { page } = app;
  await show(app, 'Metadata');
  await show(app, 'Sound library');
  await expect(page.getByLabel('Microphone')).toHaveValue('MKH 50');
  await app.look('library');
  await page.getByRole('button', { name: 'Fill from Name' }).click();
  await expect(page.getByLabel('FX name')).toHaveValue('Barn Door Slam');
  await expect(page.getByRole('button', { name: 'Fill from Name' })).toBeHidden();

  await page.getByRole('button', { name: 'XML' }).click();
  await page.getByRole('button', { name: 'Edit as Text' }).click();
  const editor = page.getByRole('textbox', { name: 'iXML' });
  const markup = await editor.inputValue();
  await editor.fill(markup.replace('<ASWG>', '<TAKE>3<ASWG>'));
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('not well-formed');
  await app.look('xml');
  await editor.fill(markup.replace('<ASWG>', '<TAKE>3</TAKE><ASWG>'));
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('button', { name: 'XML' }).click();
  await app.enter('Keywords', 'wood, heavy');

  await show(app, 'ID3 tag');
  await app.look('no-cover');
  await app.drop(picture);
  const cover = page.getByRole('group', { name: 'Cover' }).getByRole('img');
  await expect(cover).toHaveJSProperty('naturalWidth', 96);
  await app.enter('Title', 'Barn door');
  await page.getByRole('button', { name: 'Add Field' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Mood');
  await app.enter('Value', 'Grim');
  await app.menu('metadata.copyMarkers.xmp');
  await app.save();
  await expect(page.getByRole('region', { name: 'This file' }).getByRole('img')).toHaveJSProperty('naturalWidth', 96);
  await app.look('cover');
  expect(exiftool(path)).toMatchObject({
    BwfxmlTake: 3,
    BwfxmlAswgCatId: 'DOORWood',
    BwfxmlUserFxname: 'Barn Door Slam',
    BwfxmlUserKeywords: 'wood, heavy',
    Title: 'Barn door',
    UserDefinedText: '(Mood) Grim',
    PictureMIMEType: 'image/png',
    TracksMarkersName: 'Latch',
  });

  await page.getByRole('button', { name: 'Remove Cover' }).click();
  await expect(cover).toBeHidden();
  await app.menu('edit.undo');
  await expect(cover).toHaveJSProperty('naturalWidth', 96);
});

test('legacy text is previewed and re-read without an edit, and timers are offered as markers', async ({
  launch,
  write,
}) => {
  const path = write(
    'old.wav',
    wavWith(cue([1, 10]), adtl(labl(1, '\xe4\xe0')), info({ INAM: '\xd3\xf2\xf0\xee' }), cart('', ['SEGs', 2000])),
  );
  const app = await launch({ files: [path] });
  const { page } = app;
  await show(app, 'Metadata');
  await expect(page.getByText('1 marker is only in the cart timers.')).toBeVisible();
  await page.getByRole('button', { name: 'Import' }).click();
  await app.save();

  await app.menu('metadata.codePage');
  const preview = page.getByRole('list', { name: 'Preview' }).getByRole('listitem');
  await expect(preview).toHaveText(['äà', 'Óòðî']);
  await page.getByLabel('Text that is not Unicode is').selectOption('Cyrillic (Windows)');
  await expect(preview).toHaveText(['да', 'Утро']);
  await page.getByRole('button', { name: 'Use' }).click();
  await expect(page.getByRole('row', { name: /да/ })).toBeVisible();
  expect(await app.title()).toBe('old.wav – Cuewright');
  expect(ffprobe(path).chapters[1]).toEqual([2000, 'Segue start']);

  await app.menu('edit.undo');
  await expect(page.getByRole('row', { name: /Segue/ })).toBeHidden();
  await expect(page.getByRole('row', { name: /да/ })).toBeVisible();
});

test('the Chunks panel shows the tree, fields and bytes, and saves out and removes a chunk', async ({
  launch,
  write,
  folder,
}) => {
  const path = write('take.wav', everyChunk());
  const app = await launch({ files: [path] });
  const { page } = app;
  const row = (name: RegExp) => page.getByRole('grid', { name: 'Chunks' }).getByRole('row', { name });
  const details = page.getByRole('region', { name: 'Chosen chunk' });
  await show(app, 'Chunks');
  await row(/fmt/).click();
  await expect(details).toContainText('48 kHz, 16-bit, mono');
  await expect(page.getByRole('button', { name: 'Remove this chunk' })).toBeDisabled();

  await page.getByRole('grid').press('End');
  await expect(details).toContainText('78 74 72 61 07 00 00 00');
  await page.getByRole('button', { name: 'Save this chunk' }).click();
  await app.chooseFile('Save Chunk', join(folder, 'xtra.bin'));
  await expect(() => expect(readFileSync(join(folder, 'xtra.bin'), 'utf8')).toBe('opaque!')).toPass();
  await page.getByRole('button', { name: 'Remove this chunk' }).click();
  await expect(row(/xtra/)).toBeHidden();

  await app.press('ArrowRight');
  await expect(row(/INFO/).getByRole('button')).toHaveAttribute('aria-expanded', 'true');
  await app.press('End');
  await expect(details.getByRole('definition')).toHaveText('Odd');
  await app.press('ArrowLeft', 'Delete');
  await expect(row(/INFO/)).toBeHidden();
  await app.save();
  expect(idsOf(readFileSync(path))).toEqual(idsOf(everyChunk()).slice(0, -2));
});

test('the Problems panel names each fault and its place, and repairs a recording that was never finalised', async ({
  launch,
  write,
}) => {
  const whole = riff(fmt(), countingData(4800));
  const path = write('crashed.wav', Buffer.from(whole).fill(0, 4, 8).fill(0, 40, 44));
  const app = await launch({ files: [path] });
  const { page } = app;
  await show(app, 'Problems');
  await expect(page.getByRole('list', { name: 'Problems' }).getByRole('listitem')).toHaveText([
    /declares a file of 8 bytes/,
    /never finalised.*9,600 bytes/,
  ]);
  await page.getByRole('button', { name: 'Byte 36' }).click();
  await expect(page.getByRole('region', { name: 'Chosen chunk' })).toContainText('4,800 frames');

  await show(app, 'Problems');
  await page.getByRole('button', { name: 'Repair' }).click();
  await expect(page.getByText('2 problems will be corrected when you save.')).toBeVisible();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'No problems' })).toBeVisible();
  expect(bodyIn(readFileSync(path), 'data')).toEqual(bodyIn(whole, 'data'));
});

test('copies that disagree are advice, and the one that is chosen wins', async ({ launch, write }) => {
  const path = write(
    'take.wav',
    wavWith(bext('sSCENE=4\r\n'), ixml('<SCENE>5</SCENE>'), info({ INAM: 'Dawn' }), cart('Dusk')),
  );
  const app = await launch({ files: [path] });
  await show(app, 'Problems');
  await app.look('copies');
  await app.page.getByRole('button', { name: 'Use the value of Broadcast (bext)' }).click();
  await app.page.getByRole('button', { name: 'Use the value of Tags (INFO)' }).click();
  await expect(app.page.getByRole('heading', { name: 'No problems' })).toBeVisible();
  await app.save();
  expect(open(readFileSync(path)).document.fields).toMatchObject({ 'ixml.scene': '4', 'cart.title': 'Dawn' });
});
