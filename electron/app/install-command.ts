/** On macOS there is no installer to put the command on the PATH, so the app offers to. */
import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import { Failure, messageOf } from '@shared/base/errors';
import { runTool } from '../files/attributes';

/** The paths are arguments, so that they are never read as code. */
const SCRIPT = `on run {toolPath, folderPath, linkPath}
  do shell script "mkdir -p " & quoted form of folderPath & " && ln -sfn " & quoted form of toolPath & " " & quoted form of linkPath with administrator privileges
end run`;
const USER_CANCELLED = '(-128)';

/** `resources` is false unless the app is installed: a link into a disk image would soon lead nowhere. */
export async function installCommand(
  resources: string | false,
  link = '/usr/local/bin/cuewright',
  run = runTool,
): Promise<string | undefined> {
  if (!resources) throw new Failure('invalid', 'Move Cuewright into Applications first, and start it from there.');
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() === false)
    throw new Failure('file-system', `${link} is another program's, and was left as it is.`);
  try {
    await run('/usr/bin/osascript', ['-e', SCRIPT, posix.join(resources, 'bin/cuewright'), posix.dirname(link), link]);
    return link;
  } catch (error) {
    if (messageOf(error).includes(USER_CANCELLED)) return undefined;
    throw new Failure('file-system', `The link ${link} could not be made.`);
  }
}
