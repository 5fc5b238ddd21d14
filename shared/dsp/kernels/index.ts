/** AssemblyScript, not TypeScript. The kernels allocate nothing: `Kernels` in ../workspace.ts describes each one. */
export { measurePeaks } from './peaks';
