/** A file as plain text for a terminal. */
import { frameCount } from '@shared/audio/spans';
import { formatClock } from '@shared/base/time';
import { counted, grouped, printable } from '@shared/base/wording';
import type { Change } from '@shared/batch/changes';
import type { Finding } from '@shared/batch/rules';
import { importableMarkers } from '@shared/document/foreign-markers';
import type { WavDocument } from '@shared/model/document';
import { hasHeader } from '@shared/riff/chunk';
import type { Problem } from '@shared/riff/problem';
import { describeFormat } from '@shared/samples/format';

const MOST_SHOWN = 300;

export function describeProblem({ offset, message, remedy }: Problem): string {
  return `byte ${grouped(offset)}: ${message} ${remedy}`;
}

export function describeFinding({ rules, key, marker, message, remedy }: Finding): string {
  return `${rules}: ${key ?? `marker ${marker}`}: ${message} ${remedy}`;
}

export function printChanges(name: string, changes: readonly Change[]): void {
  const shown = (value: string): string => (value === '' ? 'nothing' : `"${printable(value, MOST_SHOWN)}"`);
  for (const { key, before, after } of changes)
    console.log(printable(`${name}: ${key}: ${shown(before)} -> ${shown(after)}`));
}

export function summaryOf(path: string, document: WavDocument, importedFrom?: string): string {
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
    `  ${importedFrom ? `${importedFrom}, read as a WAV` : document.container}, ${describeFormat(document.format)}, ${clock(frames)} (${counted(frames, 'frame')})`,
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
