/** The Debian packages that the app and its tests need. Root gets them installed; anyone else gets the command. */
import { spawnSync } from 'node:child_process';

export const APP_LIBRARIES = ['libgtk-3-0', 'libnss3', 'libgbm1', 'libxss1', 'libxtst6', 'libasound2'];
export const APP_PACKAGES = [...APP_LIBRARIES, 'fonts-dejavu-core', 'unzip'];

export const TEST_PACKAGES = [
  ...APP_PACKAGES,
  ...['xvfb', 'xauth', 'xdotool', 'fonts-noto-cjk'],
  ...['pulseaudio', 'pulseaudio-utils', 'libasound2-plugins'],
  ...['ffmpeg', 'sox', 'flac', 'vorbis-tools', 'sndfile-programs', 'libimage-exiftool-perl'],
  ...['acl', 'attr', 'espeak-ng', 'poppler-utils'],
];

function output(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return status === 0 ? stdout : undefined;
}

/** Does nothing on systems without dpkg. Returns the command that the user has to run, if any. */
export function ensurePackages(wanted: readonly string[]): string | undefined {
  const listing = output('dpkg-query', '--show', '--showformat', '${db:Status-Abbrev} ${Package}, ${Provides}\n');
  if (listing === undefined) return undefined;
  const installed = listing.split('\n').filter((line) => line.startsWith('ii'));
  const present = new Set(installed.flatMap((line) => line.split(/[\s,]+/)));
  const missing = wanted.filter((name) => !present.has(name));
  if (missing.length === 0) return undefined;

  const isRoot = process.getuid?.() === 0;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  if (isRoot) spawnSync('apt-get', ['update', '-qq'], { env, stdio: 'inherit' });
  // Newer releases renamed some libraries for 64-bit time.
  const names = missing.map((name) => (output('apt-cache', 'show', `${name}t64`) ? `${name}t64` : name));
  const install = ['install', '-y', '--no-install-recommends', ...names];
  if (!isRoot) return `sudo apt-get update && sudo apt-get ${install.join(' ')}`;
  console.error(`Installing ${names.join(', ')}`);
  const { status } = spawnSync('apt-get', [...install, '-qq'], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) throw new Error(`apt-get could not install ${names.join(', ')}.`);
  return undefined;
}

export function requirePackages(wanted: readonly string[]): void {
  const command = ensurePackages(wanted);
  if (command) throw new Error(`The tests need some system packages. Install them with:\n  ${command}`);
}
