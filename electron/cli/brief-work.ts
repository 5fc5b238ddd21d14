import { setFlagsFromString } from 'node:v8';

/**
 * For work that runs much code, each piece only briefly, such as reading a thousand files. With inlining, V8's
 * optimiser takes longer over it than the work itself, and gets to few of its functions in time.
 */
export async function withoutInlining<Result>(work: () => Promise<Result>): Promise<Result> {
  // Electron does not promise that its flags can be changed.
  if (process.versions.electron) return work();
  setFlagsFromString('--no-turbo-inlining');
  // Under other flags, the code cache of parts that load later would be refused.
  return work().finally(() => setFlagsFromString('--turbo-inlining'));
}
