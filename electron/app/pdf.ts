import { BrowserWindow, session } from 'electron';

/** Prints a page in a window of its own, which runs no script and can load nothing else. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  const url = 'app://report/';
  const own = session.fromPartition(`report-${crypto.randomUUID()}`);
  own.protocol.handle('app', () => new Response(html, { headers: { 'content-type': 'text/html; charset=utf-8' } }));
  own.webRequest.onBeforeRequest((request, answer) => answer({ cancel: request.url !== url }));
  own.setSpellCheckerEnabled(false);
  const window = new BrowserWindow({ show: false, webPreferences: { session: own, javascript: false, sandbox: true } });
  try {
    await window.loadURL(url);
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      landscape: true,
      preferCSSPageSize: true,
      printBackground: true,
    });
  } finally {
    window.destroy();
  }
}
