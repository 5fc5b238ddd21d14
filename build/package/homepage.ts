import { spawnSync } from 'node:child_process';

/** The setting, or else the page of the repository that this was cloned from. An address is never made up. */
export function homepageOf(folder: string, setting = process.env.CUEWRIGHT_HOMEPAGE): string | undefined {
  if (setting) return setting;
  const { stdout } = spawnSync('git', ['remote', 'get-url', 'origin'], { cwd: folder, encoding: 'utf8' });
  // A user and a token before the host must not end up in a package.
  const [, host, path] =
    /^(?:https:\/\/(?:[^/]*@)?|git@)([\w.-]+)[:/]([\w./-]+?)(?:\.git)?\s*$/.exec(stdout ?? '') ?? [];
  return host && `https://${host}/${path}`;
}
