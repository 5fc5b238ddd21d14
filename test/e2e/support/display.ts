import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** A private X server, so that tests neither need a desktop nor disturb one. */
export async function startDisplay(...flags: string[]) {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '2600x1700x24', ...flags], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return { name: `:${String(number).trim()}`, stop: () => void server.kill() };
}
