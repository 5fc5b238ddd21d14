/** A deb made with dpkg-deb from the unpacked app, for machines that cannot download electron-builder's own tool. */
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../script';
import { APP_LIBRARIES } from '../system-packages';

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=Cuewright
Comment=Edit the markers and metadata of WAV files
Exec=/opt/Cuewright/cuewright-app %F
Icon=cuewright
StartupWMClass=cuewright
Categories=AudioVideo;Audio;AudioVideoEditing;
MimeType=audio/x-wav;audio/wav;audio/vnd.wave;
`;

const BWF_IS_WAV = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="audio/x-wav"><glob pattern="*.bwf"/></mime-type>
</mime-info>
`;

export function buildDeb(unpacked: string, output: string, homepage?: string): void {
  const root = mkdtempSync(join(dirname(output), 'deb-'));
  const placed = (path: string): string => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  try {
    cpSync(unpacked, placed('opt/Cuewright'), { recursive: true });
    cpSync(join(ROOT, 'renderer/public/icon.svg'), placed('usr/share/icons/hicolor/scalable/apps/cuewright.svg'));
    cpSync(join(unpacked, 'resources/LICENSES.txt'), placed('usr/share/doc/cuewright/copyright'));
    cpSync(join(import.meta.dirname, 'after-install.sh'), placed('DEBIAN/postinst'));
    cpSync(join(import.meta.dirname, 'after-remove.sh'), placed('DEBIAN/postrm'));
    writeFileSync(placed('usr/share/applications/cuewright.desktop'), DESKTOP_ENTRY);
    writeFileSync(placed('usr/share/mime/packages/cuewright.xml'), BWF_IS_WAV);
    const control = {
      Package: manifest.name,
      Version: manifest.version,
      Architecture: execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim(),
      Maintainer: manifest.author,
      Section: 'sound',
      Priority: 'optional',
      ...(homepage && { Homepage: homepage }),
      Depends: APP_LIBRARIES.join(', '),
      Description: manifest.description,
    };
    writeFileSync(
      placed('DEBIAN/control'),
      Object.entries(control)
        .map(([field, value]) => `${field}: ${value}\n`)
        .join(''),
    );
    for (const path of ['.', 'DEBIAN/postinst', 'DEBIAN/postrm']) chmodSync(join(root, path), 0o755);
    execFileSync('dpkg-deb', ['--root-owner-group', '-Zzstd', '-z6', '--build', root, output], { stdio: 'inherit' });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
