import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { adtl, labl } from '../support/chunks';
import { CLI } from '../support/paths';
import { chunk, countingData, cue, fmt, riff, u32 } from '../support/wav';
import { answerDialog } from './support/app';
import { expect, test } from './support/fixtures';

const MARKUP = '=1+1 <img src=x onerror="document.title=1">&amp;';
const withEntries = (...entries: Uint8Array[]) => riff(fmt(), countingData(4800), cue([1, 0]), adtl(...entries));
const plain = withEntries();

test('the page is sandboxed and isolated, runs no inline code, and can reach only the bridge', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  const preferences = await app.inMain(({ BrowserWindow }) =>
    (
      BrowserWindow.getAllWindows()[0]!.webContents as unknown as { getLastWebPreferences(): object }
    ).getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(cuewright)]')).toEqual([
    'undefined',
    'undefined',
    ['call', 'drop', 'listen'],
  ]);
  const policy = await app.inMain(async ({ net }) =>
    (await net.fetch('app://cuewright/index.html')).headers.get('content-security-policy'),
  );
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe|\*|http/);
});

test('the page cannot navigate, open a window or use the network', async ({ launch }) => {
  const requests: string[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url!)))).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  try {
    const app = await launch();
    const outcomes = await app.page.evaluate(async (url) => {
      const image = Object.assign(new Image(), { src: url });
      const script = document.head.appendChild(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      );
      const settled = await Promise.allSettled([fetch(url), image.decode(), fetch('file:///')]);
      script.remove();
      return [...settled.map(({ status }) => status), window.open(url), 'ran' in window];
    }, url);
    expect(outcomes).toEqual(['rejected', 'rejected', 'rejected', null, false]);
    const fromMain = await app.inMain(async ({ BrowserWindow, net }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]!;
      const navigation = new Promise((done) =>
        webContents.once('will-navigate', (event) => done(event.defaultPrevented)),
      );
      void webContents.executeJavaScript(`location.href = '${url}'`);
      return [await navigation, await net.fetch(url).catch(() => 'refused'), BrowserWindow.getAllWindows().length];
    }, url);
    expect(fromMain).toEqual([true, 'refused', 1]);
    expect(await (await fetch(`${url}control`)).text(), 'the server does count requests').toBe('1');
    expect(app.errors.splice(0).join()).toContain('Content Security Policy');
  } finally {
    server.close();
  }
});

test('files are named only by handles and tokens, and every request is validated', async ({ launch, write }) => {
  const other = write('other.wav', plain);
  const { page } = await launch({ files: [write('take.wav', plain)] });
  const answers = await page.evaluate(async (path) => {
    const { call, drop } = (
      window as unknown as { cuewright: Record<string, (...args: unknown[]) => Promise<{ ok: boolean }>> }
    ).cuewright;
    const marker = { id: 1, position: -5, length: 0, label: '', note: '', texts: [], files: [] };
    const requests = [
      ['files.current', { handle: 1 }],
      ['files.open', { path }],
      ['files.open', { token: 99 }],
      ['files.current', { handle: 99 }],
      ['files.discardRecovery', { id: '../..' }],
      [
        'files.sync',
        {
          handle: 1,
          revision: 1,
          edited: true,
          patch: { changed: {}, markers: { keepFirst: 0, keepLast: 0, between: [marker] } },
        },
      ],
      ['attachment.preview', { handle: 1, content: { source: 99, offset: 0, size: 4 } }],
      ['constructor', {}],
    ];
    const accepted = await Promise.all(
      requests.map((request) =>
        call!(...request).then(
          ({ ok }) => ok,
          () => false,
        ),
      ),
    );
    return { accepted, dropped: await drop!([new File([], path)]) };
  }, other);
  expect(answers).toEqual({ accepted: [true, ...Array(7).fill(false)], dropped: { ok: true, value: [] } });
});

test('text from a file is only ever text: in the page, in XML, in a CSV cell and in a file name', async ({
  launch,
  write,
  folder,
}) => {
  const path = write(
    'take.wav',
    withEntries(labl(1, MARKUP), chunk('file', u32(1, 0), '<svg onload="document.title=1"/>')),
  );
  const { page } = await launch({ files: [path] });
  await page.getByRole('row').last().click();
  await expect(page.getByRole('gridcell').first()).toHaveText(MARKUP);
  await expect(page.locator('aside pre')).toHaveText('<svg onload="document.title=1"/>');
  expect(await page.locator('img, [onload]').count()).toBe(0);

  const cuewright = (...args: string[]) => execFileSync('node', [CLI, ...args], { encoding: 'utf8', stdio: 'pipe' });
  expect(cuewright('marker', 'export', path, '--format', 'csv')).toMatch(/,"'=1\+1 <img/);
  cuewright('set', path, `ixml.note=</NOTE>${MARKUP}`);
  expect(readFileSync(path, 'latin1')).toContain('<NOTE>&lt;/NOTE&gt;=1+1 &lt;img');
  cuewright('marker', 'set', path, '1', '--label', '../../escaped');
  cuewright('split', path, join(folder, 'a/parts'));
  const written = readdirSync(folder, { recursive: true })
    .map(String)
    .filter((name) => name.includes('escaped'));
  expect(written).toEqual([expect.stringMatching(/^a\/parts\/[^/]+\.wav$/)]);
});

test('an attachment is previewed or saved, never launched', async ({ launch, write, folder }) => {
  const script = `#!/bin/sh\ntouch "${folder}/launched"\n`;
  const app = await launch({
    files: [write('take.wav', withEntries(labl(1, '../run.sh'), chunk('file', u32(1, 0), script)))],
  });
  await app.page.getByRole('row').last().click();
  await app.page.locator('aside pre').dblclick();
  await app.page.getByLabel('Save this attachment').click();
  await answerDialog(app.env, 'Save Attachment');
  const saved = join(folder, '_run.sh.txt');
  await expect.poll(() => existsSync(saved)).toBe(true);
  expect([readFileSync(saved, 'utf8'), statSync(saved).mode & 0o111, existsSync(join(folder, 'launched'))]).toEqual([
    script,
    0,
    false,
  ]);
});
