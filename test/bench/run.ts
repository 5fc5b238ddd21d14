/** `npm run bench [-- ROW...]` prints the table of docs/performance.md. It needs 9 GB of free disk and a quiet machine. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { memory, quality, race } from './conversion';
import { peaks, save } from './files';
import { fields, listing, md5, sheet } from './folder';
import { JOBS } from './jobs';
import { launch } from './launch';
import { tool, type Bench } from './measure';
import { frames, markers, open } from './window';

const BENCHES: Record<string, Bench> = {
  depth: race(48000, 48000),
  '48k': race(48000, 44100),
  '96k': race(96000, 44100),
  ...JOBS,
  quality,
  memory,
  save,
  fields,
  md5,
  peaks,
  launch,
  open,
  frames: frames(2, 3 * 3600),
  tracks: frames(16, 1200),
  markers: markers(100_000, 12),
  million: markers(1_000_000, 11),
  listing,
  sheet,
};

// With this set, Node parses a bundle of certificates at every start, and the commands would be timed with that.
delete process.env.NODE_EXTRA_CA_CERTS;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);
const unknown = names.find((name) => !Object.hasOwn(BENCHES, name));
if (unknown) {
  console.error(`There is no row "${unknown}". Choose from ${Object.keys(BENCHES).join(', ')}.`);
  process.exit(2);
}

const versionOf = (program: string, flag: string) => /\d+\.\d+(\.\d+)?/.exec(tool(program, flag))?.[0];
console.log(
  `${cpus().length} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB; ${process.platform}, ` +
    `Node ${process.versions.node}, ffmpeg ${versionOf('ffmpeg', '-version')}, SoX ${versionOf('sox', '--version')}.\n`,
);
console.log('| Row | Job | Measured | Result | Floor | Aim | Reaches |\n| --- | --- | --- | --- | --- | --- | --- |');

for (const name of names) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cuewright-bench-')));
  try {
    const { job, measured, result, unit, floor, aim, better } = await BENCHES[name]!(folder);
    const digits = unit === 'x' && result < 10 ? 2 : unit === ' MB' || (unit === 'x' && result >= 20) ? 0 : 1;
    const reaches = (goal?: number) => goal !== undefined && (better === 'higher' ? result >= goal : result <= goal);
    const verdict = reaches(aim) ? 'aim' : reaches(floor) ? 'floor' : '**misses the floor**';
    const goals = [floor, aim].map((goal) => (goal === undefined ? '' : goal + unit));
    console.log(`| ${[`\`${name}\``, job, measured, result.toFixed(digits) + unit, ...goals, verdict].join(' | ')} |`);
    if (!reaches(floor)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
