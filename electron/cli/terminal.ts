/** Guards the two streams themselves, so that no command can print a file's text raw, or lose its output unnoticed. */
import { fstatSync, writeSync } from 'node:fs';
import { codeOf, explain, ignoringErrors } from '../files/explain';
import { reportFailure } from './outcome';

const CLEAR_LINE = '\r\x1b[K';
const [STDOUT, STDERR] = [1, 2];

/** Spelled as in JSON, which so stays JSON. */
function withoutControls(text: string): string {
  return text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function disarm(stream: NodeJS.WriteStream): void {
  const write = stream.write.bind(stream);
  stream.write = (text: string | Uint8Array, ...rest: never[]) =>
    write(typeof text === 'string' ? withoutControls(text) : text, ...rest);
}

/** Node takes a write to a file for done when only a part of it fitted. */
function writeWhole(bytes: Uint8Array, _encoding: unknown, done: (error?: Error) => void): void {
  try {
    for (let sent = 0; sent < bytes.length;) sent += writeSync(STDOUT, bytes, sent);
  } catch (error) {
    return done(error as Error);
  }
  done();
}

/** Node makes each stream when it is first asked for, which a command that prints nothing can do without. */
function guardOnFirstUse(name: 'stdout' | 'stderr', guard: (stream: NodeJS.WriteStream) => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name)!;
  const get = (): NodeJS.WriteStream => {
    const stream = Object.defineProperty(process, name, original)[name];
    guard(stream.on('error', () => undefined));
    return stream;
  };
  Object.defineProperty(process, name, { get });
}

export function guardStreams(): void {
  guardOnFirstUse('stderr', disarm);
  guardOnFirstUse('stdout', (stdout) => {
    if (stdout.isTTY) disarm(stdout);
    else if (ignoringErrors(() => fstatSync(STDOUT).isFile())) stdout._write = writeWhole;
    // A reader such as `head` may close the pipe early, which is no failure of ours.
    stdout.once(
      'error',
      (error) => codeOf(error) !== 'EPIPE' && reportFailure(explain(error, 'cannot write the output')),
    );
  });
}

export function hasTerminal(): boolean {
  const stats = ignoringErrors(() => fstatSync(STDERR));
  return !stats?.isFIFO() && !stats?.isSocket() && !stats?.isFile() && process.stderr.isTTY;
}

/** Replaces the terminal's last line. */
export function showStatus(text: string): void {
  // Bytes are not disarmed.
  if (hasTerminal()) process.stderr.write(Buffer.from(CLEAR_LINE + withoutControls(text)));
}
