import type { Command } from 'commander';
import { frameCount } from '@shared/audio/spans';
import { repair } from '@shared/document/edits/repair';
import { importableMarkers } from '@shared/document/foreign-markers';
import type { WavDocument } from '@shared/document/model';
import { reportOf } from '@shared/document/report';
import { planSave } from '@shared/document/save/plan';
import { hasHeader } from '@shared/riff/chunk';
import type { Problem } from '@shared/riff/problem';
import { describeFormat } from '@shared/samples/format';
import { formatClock } from '@shared/time';
import { counted, grouped, printable } from '@shared/wording';
import { writePiecesTo } from '../files/write-file';
import { checkOutput } from './options';
import { forEachFile, printNotices, withWav } from './with-wav';

function describeProblem({ offset, message, remedy }: Problem): string {
  return `byte ${grouped(offset)}: ${message} ${remedy}`;
}

function summary(path: string, document: WavDocument): string {
  const clock = (frame: number): string => formatClock(frame, document.format.sampleRate);
  const frames = frameCount(document.audio);
  const sections: Record<string, string[]> = {
    Markers: document.markers.map(({ id, position, length, label, note }) => {
      const span = `${clock(position)}${length > 0 ? ` to ${clock(position + length)}` : ''}`;
      return `${String(id).padStart(4)}  ${span.padEnd(26)}  ${label}${note && `  (${note})`}`;
    }),
    'Markers in other chunks': importableMarkers(document).map(
      ({ origin, position, label }) => `${origin.padStart(4)}  ${clock(position).padEnd(26)}  ${label}`,
    ),
    Playlist: document.playlist.map(
      ({ marker, length, loops }) => `marker ${marker} for ${clock(length)}, ${counted(loops || 1, 'time')}`,
    ),
    Loops: document.loops.map(({ start, end }) => `frames ${grouped(start)} to ${grouped(end)}`),
    Metadata: Object.entries(document.fields).flatMap(([key, value]) => (value ? [`${key} = ${value}`] : [])),
    Problems: document.problems.map(describeProblem),
  };
  const lines = [
    path,
    `  ${document.container}, ${describeFormat(document.format)}, ${clock(frames)} (${counted(frames, 'frame')})`,
    `  Chunks: ${document.chunks
      .filter(hasHeader)
      .map(({ id }) => id.trim())
      .join(', ')}`,
    ...Object.entries(sections).flatMap(([title, rows]) =>
      rows.length > 0 ? [`  ${title}:`, ...rows.map((row) => `    ${row}`)] : [],
    ),
  ];
  return lines.map((line) => printable(line).trimEnd()).join('\n');
}

export function register(program: Command): void {
  program
    .command('info')
    .description('show the format, markers and metadata')
    .argument('<file...>')
    .option('--json', 'print one line of JSON per file')
    .action((paths: string[], { json }: { json?: boolean }, command: Command) =>
      forEachFile(paths, command, (path) =>
        withWav(path, command, ({ parsed, document }) => {
          console.log(json ? JSON.stringify({ file: path, ...reportOf(parsed) }) : summary(path, document));
        }),
      ),
    );

  program
    .command('check')
    .description('list faults, with their place and remedy; exits 1 if there are any')
    .argument('<file...>')
    .action((paths: string[], _options: unknown, command: Command) =>
      forEachFile(paths, command, (path) =>
        withWav(path, command, ({ document: { problems } }) => {
          for (const problem of problems) console.log(`${path}: ${printable(describeProblem(problem))}`);
          if (problems.length > 0) process.exitCode = 1;
          else console.log(`${path}: no problems`);
        }),
      ),
    );

  program
    .command('repair')
    .description('write a copy with its faults corrected')
    .argument('<file>')
    .requiredOption('-o, --output <file>', 'the repaired copy')
    .option('--force', 'replace the output if it exists')
    .action((path: string, { output, force }: { output: string; force?: boolean }, command: Command) => {
      checkOutput(output, force);
      return withWav(path, command, async ({ store, document, parsed }) => {
        const plan = planSave(store, document.problems.length > 0 ? repair(document) : document, parsed);
        await writePiecesTo(output, store, plan.pieces);
        printNotices(path, plan.notices);
      });
    });
}
