/** Lays out a page of ours as a PDF, in a view that is never shown, runs no script and can load nothing else. */
import { app, session, WebContentsView, type Session } from 'electron';

const PAGE_URL = 'app://print/';
const LETTER_COUNTRIES = ['US', 'CA', 'MX', 'PH', 'CL', 'CO'];
const FOOTER = `<div style="display: flex; flex: 1; margin: 0 12mm; color: #565c68; font: 7.5pt system-ui, sans-serif">
<span class="title" style="flex: 1"></span><span><span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`;

let printings = 0;

function sessionServing(html: string): Session {
  const own = session.fromPartition(`print-${printings++}`);
  own.setSpellCheckerEnabled(false);
  own.setSpellCheckerLanguages([]);
  own.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: url !== PAGE_URL }));
  own.protocol.handle('app', () => new Response(html, { headers: { 'content-type': 'text/html' } }));
  return own;
}

export async function printPdf(html: string, signal: AbortSignal): Promise<Uint8Array> {
  signal.throwIfAborted();
  const own = sessionServing(html);
  const view = new WebContentsView({ webPreferences: { session: own, javascript: false, spellcheck: false } });
  const print = async (): Promise<Uint8Array> => {
    await view.webContents.loadURL(PAGE_URL);
    return view.webContents.printToPDF({
      pageSize: LETTER_COUNTRIES.includes(app.getLocaleCountryCode()) ? 'Letter' : 'A4',
      landscape: true,
      printBackground: true,
      generateTaggedPDF: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    });
  };
  const stopped = new Promise<never>((_resolve, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason)),
  );
  try {
    return await Promise.race([print(), stopped]);
  } finally {
    view.webContents.close();
    own.protocol.unhandle('app');
  }
}
