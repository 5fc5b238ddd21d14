import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** A private X server, so that tests neither need a desktop nor disturb one. */
export async function startDisplay(...flags: string[]) {
  // Windows and macOS have only their own desktop.
  if (process.platform !== 'linux') return { name: '', stop: () => undefined };
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '2600x1700x24', ...flags], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return { name: `:${String(number).trim()}`, stop: () => void server.kill() };
}
