/** Counts what the test runners report. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './script';

export interface Tally {
  readonly passed: number;
  readonly failed: number;
  /** The reason for each test that was skipped. */
  readonly skipped: readonly string[];
}

/** Resolves to whether the runner ended well. */
type Run = () => boolean | Promise<boolean>;

/** From the project's folder. */
export const REPORT = '.cache/test-report.json';
export const VITEST_REPORT = ['--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`];

/** A runner that fails without a failed test, by crashing or finding none, still counts as one failure. */
async function tallyOf<Report>(run: Run, count: (report: Report) => Tally): Promise<Tally> {
  const path = join(ROOT, REPORT);
  rmSync(path, { force: true });
  const isWell = await run();
  if (!existsSync(path)) return { passed: 0, failed: 1, skipped: [] };
  const tally = count(JSON.parse(readFileSync(path, 'utf8')) as Report);
  return { ...tally, failed: Math.max(tally.failed, isWell ? 0 : 1) };
}

interface VitestReport {
  numPassedTests: number;
  numFailedTests: number;
  testResults: { assertionResults: { status: string; meta: { skippedSince?: string } }[] }[];
}

export function vitestTally(run: Run): Promise<Tally> {
  return tallyOf<VitestReport>(run, ({ numPassedTests, numFailedTests, testResults }) => ({
    passed: numPassedTests,
    failed: numFailedTests,
    skipped: testResults
      .flatMap(({ assertionResults }) => assertionResults)
      .flatMap(({ status, meta }) => (status === 'skipped' ? (meta.skippedSince ?? 'was not chosen') : [])),
  }));
}

interface PlaywrightSuite {
  suites?: PlaywrightSuite[];
  specs?: { tests: { status: string; annotations: { description?: string }[] }[] }[];
}

function skipsIn({ suites = [], specs = [] }: PlaywrightSuite): string[] {
  const skipped = specs.flatMap(({ tests }) => tests).filter(({ status }) => status === 'skipped');
  return [
    ...skipped.map(({ annotations }) => annotations[0]?.description ?? 'did not run'),
    ...suites.flatMap(skipsIn),
  ];
}

export function playwrightTally(run: Run): Promise<Tally> {
  return tallyOf<PlaywrightSuite & { stats: { expected: number; unexpected: number } }>(run, (report) => ({
    passed: report.stats.expected,
    failed: report.stats.unexpected,
    skipped: skipsIn(report),
  }));
}

export function printTotal(tallies: readonly Tally[]): void {
  const skipped = tallies.flatMap((tally) => tally.skipped);
  for (const reason of new Set(skipped))
    console.log(`Skipped ${skipped.filter((other) => other === reason).length}: ${reason}`);
  const total = (key: 'passed' | 'failed'): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  if (total('failed') > 0) process.exitCode = 1;
}
