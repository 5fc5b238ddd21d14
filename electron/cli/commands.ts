import type { Command } from 'commander';

interface CommandGroup {
  register(program: Command): void;
}

/** Only the group that holds the command being run is loaded. */
export const GROUPS: readonly { names: readonly string[]; load: () => Promise<CommandGroup> }[] = [
  { names: ['info', 'check', 'repair'], load: () => import('./inspect') },
  { names: ['marker'], load: () => import('./marker') },
  { names: ['marker'], load: () => import('./marker-lists') },
  { names: ['set'], load: () => import('./set') },
  { names: ['fields'], load: () => import('./fields') },
  { names: ['find'], load: () => import('./find') },
  { names: ['rename'], load: () => import('./rename') },
  { names: ['md5'], load: () => import('./md5') },
  { names: ['join', 'combine'], load: () => import('./merge') },
  { names: ['report'], load: () => import('./report') },
  { names: ['convert', 'split'], load: () => import('./convert') },
  { names: ['loudness'], load: () => import('./loudness') },
  { names: ['open'], load: () => import('./open') },
];
