/** Every check of the project, ending with one line that counts them. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cacheFolder } from './registry';
import { describeRuntime, findRuntime } from './runtime';
import { buildApp, ROOT, runScript, succeeds } from './script';
import { requirePackages, TEST_PACKAGES } from './system-packages';
import { playwrightTally, printTotal, REPORT, VITEST_REPORT, vitestTally, type Tally } from './tally';

async function check(command: string): Promise<Tally> {
  const [status] = await once(spawn(command, { cwd: ROOT, shell: true, stdio: 'inherit' }), 'exit');
  return { passed: Number(status === 0), failed: Number(status !== 0), skipped: [] };
}

/** The tests get an empty home folder, so that they neither depend on the user's nor change it. */
function environmentWith(home: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !/^XDG_(CONFIG|DATA|STATE)_HOME$/.test(name));
  return {
    ...Object.fromEntries(inherited),
    HOME: home,
    XDG_CACHE_HOME: dirname(cacheFolder()),
    PLAYWRIGHT_JSON_OUTPUT_FILE: REPORT,
  };
}

runScript(async () => {
  requirePackages(TEST_PACKAGES);
  const runtime = await findRuntime();
  console.log(runtime.official ? `Using Electron ${runtime.version}.` : describeRuntime(runtime));
  if (!runtime.official) process.env.CUEWRIGHT_ELECTRON = 'registry';
  buildApp();

  const home = mkdtempSync(join(tmpdir(), 'cuewright-home-'));
  const env = environmentWith(home);
  printTotal([
    ...(await Promise.all([check('npm run --silent lint'), check('npm run --silent typecheck')])),
    await vitestTally(() => succeeds(`npx vitest run ${VITEST_REPORT.join(' ')}`, { env })),
    await playwrightTally(() => succeeds('npx playwright test --reporter=list,json', { env })),
  ]);
  rmSync(home, { recursive: true, force: true });
});
