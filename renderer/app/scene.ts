/** What a layer of the waveform is given, and what it gives back. All lengths are CSS pixels. */
import type { WavDocument } from '@shared/model/document';
import type { Palette } from './palette';
import type { Tab } from './tab';
import type { Viewport } from './viewport';

export interface Band {
  readonly top: number;
  readonly height: number;
}

export interface Lane extends Band {
  readonly channel: number;
}

export interface Scene {
  readonly tab: Tab;
  /** With any drag in progress applied. */
  readonly document: WavDocument;
  readonly view: Viewport;
  readonly palette: Palette;
  readonly ruler: Band;
  readonly flags: Band;
  readonly regions: Band;
  /** All the lanes together. */
  readonly audio: Band;
  /** The lanes that fit on screen. */
  readonly lanes: readonly Lane[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Drag {
  /** How far the pointer has moved, in whole frames. */
  readonly by: number;
  /** A frame kept within the audio, and drawn to a nearby marker if snapping is on. Markers in `ignoring` do not draw it. */
  snap(frame: number, ignoring?: ReadonlySet<number>): number;
}

/** Something under the pointer that can be taken hold of. */
export interface Grip {
  readonly cursor: string;
  readonly title?: string;
  readonly menu?: 'marker' | 'waveform';
  press?(event: PointerEvent): void;
  /** To show an edit without making it, set `tab.preview`. Escape cancels the drag and clears that. */
  drag?(drag: Drag): void;
  release?(wasDragged: boolean, event: PointerEvent): void;
  doubleClick?(): void;
}

export interface Layer {
  /** Runs again whenever anything reactive that it read has changed. */
  draw(context: CanvasRenderingContext2D, scene: Scene): void;
  /** Later layers are asked first. */
  grip?(point: Point, scene: Scene): Grip | undefined;
  /** What it shows at a point, for the status bar. Without a lane, the point stands for all that is heard there. */
  describe?(point: Point, scene: Scene, lane: Lane | undefined): string | undefined;
  /** Whether it fills the lanes in place of the waveform. */
  replacesWaveform?(tab: Tab): boolean;
}

export function contains({ top, height }: Band, y: number): boolean {
  return y >= top && y < top + height;
}
