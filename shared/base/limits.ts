import { Failure } from './errors';
import { grouped } from './wording';

/** Above anything real, and low enough that a hostile file is refused before it costs much. */
export const LIMITS = {
  chunks: 250_000,
  listEntries: 6_000_000,
  nesting: 16,
  markers: 2_000_000,
  channels: 4096,
  metadataBytes: 256 * 2 ** 20,
} as const;

const LIMIT_NAMES: Record<keyof typeof LIMITS, string> = {
  chunks: 'chunks',
  listEntries: 'entries in one list',
  nesting: 'levels of nested lists',
  markers: 'markers',
  channels: 'channels',
  metadataBytes: 'bytes of markers and metadata',
};

/** The largest value of the 32-bit fields that hold sizes, ids and positions. */
export const MAX_U32 = 0xffffffff;

export function enforceLimit(limit: keyof typeof LIMITS, amount: number): void {
  if (amount <= LIMITS[limit]) return;
  const most = grouped(LIMITS[limit]);
  throw new Failure('too-large', `The file has more than ${most} ${LIMIT_NAMES[limit]}, which is Cuewright's limit.`);
}
