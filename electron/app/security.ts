/** Files come from strangers: the page may load nothing but the app, go nowhere, and ask for nothing. */
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { app, protocol, session } from 'electron';

const ORIGIN = 'app://cuewright';
export const PAGE_URL = `${ORIGIN}/index.html`;

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

async function serve({ url }: Request): Promise<Response> {
  const root = join(app.getAppPath(), 'dist', 'renderer');
  const path = join(root, new URL(url).pathname);
  const type = CONTENT_TYPES[extname(path)];
  const content = type && path.startsWith(root + sep) ? await readFile(path).catch(() => undefined) : undefined;
  if (!type || !content) return new Response(null, { status: 404 });
  return new Response(content, { headers: { 'content-type': type, 'content-security-policy': CONTENT_POLICY } });
}

export function secureSession(): void {
  const { defaultSession } = session;
  protocol.handle('app', serve);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !url.replace(/^blob:/, '').startsWith(`${ORIGIN}/`) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
