import { checkDisplay, launchApp } from './launch';
import { adviceOnNode } from './runtime';
import { buildApp, ROOT, runScript } from './script';

runScript(async () => {
  const advice = adviceOnNode(process.versions.node, `${process.platform}-${process.arch}`);
  if (advice?.isFatal) throw new Error(advice.text);
  checkDisplay();
  if (advice) console.error(advice.text);
  buildApp();
  // npm runs scripts in the project, but file names are relative to where it was called.
  const app = await launchApp(ROOT, process.argv.slice(2), { cwd: process.env.INIT_CWD, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app.kill(signal));
  app.on('exit', (code) => (process.exitCode = code ?? 1));
});
