import { shallowReactive } from 'vue';
import type { FrameRange } from '@shared/audio/spans';
import {
  addLoop,
  loopDirection,
  loopRange,
  removeLoop,
  updateLoop,
  type LoopChange,
} from '@shared/document/edits/loops';
import type { Loop } from '@shared/model/document';
import type { Program } from '@shared/playback/program';
import { hasSound } from '../app/conditions';
import type { Tab } from '../app/tab';
import { usePlayback } from '../transport/playback';

const SEAM_SECONDS = 1;

const chosen = shallowReactive(new WeakMap<Tab, number>());

/** While there are loops, one of them is always the current one. */
export function currentIndex(tab: Tab): number {
  return Math.min(chosen.get(tab) ?? 0, tab.document.loops.length - 1);
}

export function currentLoop(tab: Tab): Loop | undefined {
  return tab.document.loops[currentIndex(tab)];
}

/** The part of the current loop that has sound. Some programs store an end one frame past the audio. */
export function audibleRange(tab: Tab): FrameRange | undefined {
  const loop = currentLoop(tab);
  if (!loop || !hasSound(tab)) return undefined;
  const end = Math.min(loopRange(loop).end, tab.frames);
  return end > loop.start ? { start: loop.start, end } : undefined;
}

const AUDITIONS = {
  'sampler loop': (loop: Loop, range: FrameRange): Program => [
    { ...range, direction: loopDirection(loop), times: loop.playCount },
  ],

  /** The moment before the jump or the turn, and the moment after it. */
  'sampler seam'(loop: Loop, { start, end }: FrameRange, sampleRate: number): Program {
    const frames = Math.min(end - start, sampleRate * SEAM_SECONDS);
    const head = { start, end: start + frames };
    const tail = { start: end - frames, end };
    const direction = loopDirection(loop);
    if (direction === 'alternating') return [{ ...tail, direction, times: 2 }];
    return (direction === 'forward' ? [tail, head] : [head, tail]).map((part) => ({ ...part, direction }));
  },
};
export type Audition = keyof typeof AUDITIONS;

export function isAuditioning(audition: Audition): boolean {
  return usePlayback().playing?.purpose === audition;
}

export function audition(tab: Tab, what: Audition): void {
  const range = audibleRange(tab);
  if (!range) return usePlayback().stop();
  void usePlayback().play(tab, AUDITIONS[what](currentLoop(tab)!, range, tab.document.format.sampleRate), what);
}

/** A loop that is being listened to goes on in its new shape. */
function keepListening(tab: Tab): void {
  if (isAuditioning('sampler loop')) audition(tab, 'sampler loop');
}

export function chooseLoop(tab: Tab, index: number): void {
  if (index === currentIndex(tab)) return;
  chosen.set(tab, index);
  keepListening(tab);
}

export function changeLoop(tab: Tab, change: LoopChange): void {
  tab.edit('Change Loop', (document) => updateLoop(document, currentIndex(tab), change));
  keepListening(tab);
}

export function addLoopHere(tab: Tab): void {
  tab.edit('Add Loop', (document) => addLoop(document, tab.selectionOrAll));
  chooseLoop(tab, tab.document.loops.length - 1);
  tab.panel = 'loops';
}

export function removeCurrentLoop(tab: Tab): void {
  tab.edit('Remove Loop', (document) => removeLoop(document, currentIndex(tab)));
  if (isAuditioning('sampler loop')) usePlayback().stop();
}
