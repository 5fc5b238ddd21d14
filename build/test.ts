/** Every check of the project, ending with one line that counts them. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeRuntime, findRuntime } from './runtime';
import { buildApp, ROOT, runScript, succeeds } from './script';
import { ensurePackages, TEST_PACKAGES } from './system-packages';

interface Tally {
  passed: number;
  failed: number;
}

const REPORT = join(ROOT, '.cache/test-report.json');

async function check(command: string): Promise<Tally> {
  const [status] = await once(spawn(command, { cwd: ROOT, shell: true, stdio: 'inherit' }), 'exit');
  return status === 0 ? { passed: 1, failed: 0 } : { passed: 0, failed: 1 };
}

/** A runner that fails without a failed test, by crashing or finding none, still counts as one failure. */
function suite<Report>(command: string, count: (report: Report) => Tally): Tally {
  rmSync(REPORT, { force: true });
  const ok = succeeds(command, { env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: REPORT } });
  const tally = existsSync(REPORT)
    ? count(JSON.parse(readFileSync(REPORT, 'utf8')) as Report)
    : { passed: 0, failed: 1 };
  return { passed: tally.passed, failed: Math.max(tally.failed, ok ? 0 : 1) };
}

runScript(async () => {
  const command = ensurePackages(TEST_PACKAGES);
  if (command) throw new Error(`The tests need some system packages. Install them with:\n  ${command}`);
  const runtime = await findRuntime();
  console.log(runtime.official ? `Using Electron ${runtime.version}.` : describeRuntime(runtime));
  if (!runtime.official) process.env.CUEWRIGHT_ELECTRON = 'registry';
  buildApp();

  const tallies = [
    ...(await Promise.all([check('npm run --silent lint'), check('npm run --silent typecheck')])),
    suite<{ numPassedTests: number; numFailedTests: number }>(
      `npx vitest run --reporter=default --reporter=json --outputFile.json="${REPORT}"`,
      (report) => ({ passed: report.numPassedTests, failed: report.numFailedTests }),
    ),
    suite<{ stats: { expected: number; unexpected: number } }>(
      'npx playwright test --reporter=list,json',
      ({ stats }) => ({
        passed: stats.expected,
        failed: stats.unexpected,
      }),
    ),
  ];
  const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  if (total('failed') > 0) process.exitCode = 1;
});
