import type { WavDocument } from '@shared/model/document';

export interface Step {
  readonly document: WavDocument;
  /** What the edit that led here is called, as in "Undo Add Marker". */
  readonly label: string;
  /** Shared by steps that would save the same bytes. */
  readonly content: object;
  /** The next edit with the same key joins this step. */
  readonly joinKey?: string;
}

export interface History {
  readonly past: readonly Step[];
  readonly present: Step;
  readonly future: readonly Step[];
}

/** Each step holds its own list of markers, so very long lists get fewer steps: about 400 MB of references. */
const MOST_MARKER_REFERENCES = 100_000_000;

export function historyFrom(document: WavDocument): History {
  return { past: [], present: { document, label: '', content: {} }, future: [] };
}

export function withStep({ past, present }: History, step: Step, join: boolean): History {
  if (join) return { past, present: { ...step, label: present.label }, future: [] };
  const depth = Math.ceil(MOST_MARKER_REFERENCES / (step.document.markers.length + 1));
  return { past: [...past, present].slice(-depth), present: step, future: [] };
}

export function undone(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  return previous
    ? { past: past.slice(0, -1), present: { ...previous, joinKey: undefined }, future: [present, ...future] }
    : history;
}

export function redone(history: History): History {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.present], present: next, future } : history;
}
