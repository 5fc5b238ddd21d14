/** Builds the packages that this machine can: all of its platform's, or those named on the command line. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { buildDeb } from './package/deb';
import { homepageOf } from './package/homepage';
import { describeRuntime, findRuntime } from './runtime';
import { buildApp, ROOT, runScript, succeeds } from './script';

const RELEASE = join(ROOT, 'release');

runScript(async () => {
  const named = process.argv.slice(2);
  const runtime = await findRuntime();
  const homepage = homepageOf(ROOT);
  const makesDeb = process.platform === 'linux' && (named.length === 0 || named.includes('deb'));
  if (runtime.official && makesDeb && !homepage)
    throw new Error('A deb needs a homepage. Set CUEWRIGHT_HOMEPAGE, or build in a clone of the public repository.');
  buildApp();
  rmSync(RELEASE, { recursive: true, force: true });
  const builder = (options: string): void => {
    const page = homepage ? `-c.extraMetadata.homepage="${homepage}"` : '';
    if (!succeeds(`npx electron-builder --publish never ${options} ${page}`))
      throw new Error('electron-builder failed.');
  };
  if (runtime.official) {
    const platform = process.platform === 'darwin' ? 'mac' : process.platform === 'win32' ? 'win' : 'linux';
    return builder(`--${platform} ${named.join(' ')}`);
  }

  // Where Electron cannot be downloaded, neither can the builder's tools, so it only lays out the app.
  console.log(`${describeRuntime(runtime)} These packages are not a release.`);
  builder(`--linux dir -c.electronDist="${dirname(runtime.executable)}" -c.electronVersion=${runtime.version}`);
  const unpacked = join(RELEASE, 'linux-unpacked');
  // The loader that runs a checkout came along with the runtime.
  rmSync(join(unpacked, 'resources/app'), { recursive: true });
  const name = `${manifest.name}-${manifest.version}-linux-x64-unofficial-electron-${runtime.version}`;
  for (const target of named.length > 0 ? named : ['deb', 'tar.gz']) {
    const output = join(RELEASE, `${name}.${target}`);
    if (target === 'deb') buildDeb(unpacked, output, homepage);
    else if (target === 'tar.gz')
      execFileSync('tar', [
        '-czf',
        output,
        '--owner=0',
        '--group=0',
        `--transform=s/^\\./${name}/`,
        '-C',
        unpacked,
        '.',
      ]);
    else throw new Error(`Only deb and tar.gz can be built on this Electron, not ${target}.`);
    console.log(`Built ${output}`);
  }
});
