/** Completes a laid-out package, before its fuses are flipped and it is signed. One that could not work fails here. */
import { copyFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import process from 'node:process';
import { Arch } from 'electron-builder';
import { globSync } from 'tinyglobby';

const RUNTIME = 'vcruntime140.dll';

function addonIn(resources, name, target) {
  const [path] = globSync(`**/${name}.${target}*.node`, { cwd: resources, absolute: true });
  if (!path) throw new Error(`The package lacks ${name} for ${target}. Install and build on that kind of machine.`);
  return path;
}

/** Windows looks beside an addon for what the addon needs. */
function addRuntime(addon) {
  const source = process.env.CUEWRIGHT_VCRUNTIME ?? join(process.env.SystemRoot ?? '', 'System32', RUNTIME);
  if (!existsSync(source)) throw new Error(`Sound needs ${RUNTIME}. Set CUEWRIGHT_VCRUNTIME to Microsoft's copy.`);
  copyFileSync(source, join(dirname(addon), RUNTIME));
}

export default function afterPack({ appOutDir, electronPlatformName: platform, arch, packager }) {
  const resources = packager.getResourcesDir(appOutDir);
  const target = `${platform}-${Arch[arch]}`;
  const audio = addonIn(resources, 'node-web-audio-api', target);
  if (platform === 'win32') addRuntime(audio);
  else addonIn(resources, 'xattr', target);
  // Only as plain Node does Electron on Windows print no empty line before a command's output.
  const { electronFuses } = packager.config;
  if (electronFuses) electronFuses.runAsNode = platform === 'win32';
}
