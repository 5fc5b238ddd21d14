import type { Command } from 'commander';
import { isKnownCodePage } from '@shared/text/text-codec';

export function codePageOf(command: Command): number | undefined {
  const { codePage } = command.optsWithGlobals<{ codePage?: number }>();
  if (codePage !== undefined && !isKnownCodePage(codePage)) command.error(`error: there is no code page ${codePage}`);
  return codePage;
}
