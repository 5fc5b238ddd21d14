import type { Piece, PlannedChunk } from '../../audio/pieces';
import type { ChunkContext } from '../../chunks/chunk-kind';
import { kindOfChunk } from '../../chunks/chunk-table';
import type { WavDocument } from '../../model/document';
import { canonicalId, isAudioId, type Chunk } from '../../riff/chunk';
import { planChunk } from '../../riff/write';
import type { ParsedWav } from '../read';
import { carryChunk } from './carry-chunk';

export type Body = Uint8Array | readonly Piece[];

interface Slot {
  /** `undefined` once it is removed. */
  id: string | undefined;
  readonly original?: Chunk;
  /** Absent while the original is carried over. */
  planned?: PlannedChunk;
}

/** The chunk list of the file being planned. It starts as the original's, and each part of the planner edits it. */
export class Draft {
  readonly notices: string[] = [];
  readonly context: ChunkContext;
  private readonly slots: Slot[];
  private readonly slotsByOriginal: Map<Chunk | undefined, Slot>;

  constructor(
    readonly document: WavDocument,
    readonly original: ParsedWav,
  ) {
    this.context = { text: original.context.text, format: document.format, bigEndian: document.container === 'RIFX' };
    this.slots = original.document.chunks.map((chunk) => ({ id: canonicalId(chunk.id), original: chunk }));
    this.slotsByOriginal = new Map(this.slots.map((slot) => [slot.original, slot]));
    // A tag that stood in front of the file becomes its last chunk.
    if (this.slots[0]?.original?.offset === 0) this.slots.push(this.slots.shift()!);
  }

  get swapsByteOrder(): boolean {
    return this.context.bigEndian !== this.original.file.bigEndian;
  }

  /** The original's chunks that are still here, all or those with one id. */
  originals(id?: string): Chunk[] {
    const isWanted = (slot: Slot): boolean => slot.id !== undefined && (id === undefined || slot.id === id);
    return this.slots.flatMap((slot) => (slot.original && isWanted(slot) ? [slot.original] : []));
  }

  hasProblem(...codes: string[]): boolean {
    return this.original.document.problems.some(({ code }) => codes.includes(code));
  }

  /** Writes a chunk in the place of `original`, or where a new one of its kind belongs. No body removes it. */
  put(id: string, original: Chunk | undefined, body: Body | undefined): void {
    this.putPlanned(original, body && planChunk(id, body, this.context.bigEndian));
  }

  putPlanned(original: Chunk | undefined, planned: PlannedChunk | undefined): void {
    const content = { id: planned && canonicalId(planned.id), planned };
    const slot = this.slotsByOriginal.get(original);
    if (slot) Object.assign(slot, content);
    else if (planned) this.slots.splice(this.placeFor(planned.id), 0, content);
  }

  /** Moves the first `id` to just before the first `other`, if it now comes later. */
  ensureBefore(id: string, other: string): void {
    const [from, to] = [this.indexOf(id), this.indexOf(other)];
    if (to >= 0 && from > to) this.slots.splice(to, 0, ...this.slots.splice(from, 1));
  }

  finish(): PlannedChunk[] {
    const present = this.slots.filter(({ id }) => id !== undefined);
    return present.map(({ planned, original }) => planned ?? carryChunk(original!, this));
  }

  private indexOf(id: string): number {
    return this.slots.findIndex((slot) => slot.id === id);
  }

  private placeFor(id: string): number {
    const place = kindOfChunk(id)?.place ?? [];
    if (place === 'before-audio') {
      const audio = this.slots.findIndex((slot) => isAudioId(slot.id ?? ''));
      return audio >= 0 ? audio : this.slots.length;
    }
    const anchor = place.map((other) => this.indexOf(other)).find((index) => index >= 0);
    return anchor === undefined ? this.slots.length : anchor + 1;
  }
}
