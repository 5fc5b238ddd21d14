import type { Command } from 'commander';
import { formatClock } from '@shared/base/time';
import { printable } from '@shared/base/wording';
import { searchFor } from '@shared/batch/search';
import { readAll, reportUnread } from './many-files';

async function find(text: string, paths: string[], { json }: { json?: boolean }, command: Command): Promise<void> {
  if (text.trim() === '') command.error('error: there is no text to find');
  const files = await readAll(paths, command);
  const hitsIn = searchFor(text);
  const lines = files.flatMap((file) =>
    hitsIn(file).map((hit) => {
      if (json) return JSON.stringify({ file: file.name, ...hit });
      const place = hit.key ?? formatClock(hit.position!, file.document!.format.sampleRate);
      return [file.name, place, hit.text].map((part) => printable(part)).join('\t');
    }),
  );
  if (lines.length > 0) console.log(lines.join('\n'));
  reportUnread(files);
}

export function register(program: Command): void {
  program
    .command('find')
    .description('search names, fields and markers, in any letter case, and print a line per hit')
    .argument('<text>')
    .argument('<path...>', 'files, or folders with their subfolders')
    .option('--json', 'print each hit as JSON')
    .action(find);
}
