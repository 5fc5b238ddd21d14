import base64 from 'virtual:kernels';
import type { Kernels } from '@shared/dsp/kernels/kernel-table';
import { Workspace } from '@shared/dsp/kernels/workspace';

export function createWorkspace(): Workspace {
  const module = new WebAssembly.Module(Buffer.from(base64, 'base64'));
  return new Workspace(new WebAssembly.Instance(module).exports as Kernels);
}
