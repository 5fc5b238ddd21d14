import base64 from 'virtual:kernels';
import type { Kernels } from '@shared/dsp/kernel-table';
import { Workspace } from '@shared/dsp/workspace';

export function createWorkspace(): Workspace {
  const module = new WebAssembly.Module(Buffer.from(base64, 'base64'));
  return new Workspace(new WebAssembly.Instance(module).exports as Kernels);
}
