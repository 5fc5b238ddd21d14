/** Random sequences of edits, against a plain array on which the same edits are done by hand. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readExcerpt } from '@shared/audio/recording';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { deleteAudio, insertSilence, trimAudio } from '@shared/document/edits/audio';
import { copyAudio, cutAudio, pasteAudio, type Clipping } from '@shared/document/edits/audio-clipboard';
import { changeGain, fadeAudio } from '@shared/document/edits/audio-level';
import { addLoop, loopRange } from '@shared/document/edits/loops';
import { addMarkers } from '@shared/document/edits/markers';
import { addSegments } from '@shared/document/edits/playlist';
import { playOrder } from '@shared/document/play-order';
import type { WavDocument } from '@shared/model/document';
import type { Sources } from '@shared/riff/source';
import { historyFrom, undone, withStep } from '../../../../renderer/app/history';
import { open, synthesise } from '../../../support/wav';

const FRAMES = 60;

/** One frame. A region's label is on each of its frames, with the number of the paste that brought it. */
interface Cell {
  value: number;
  gain: number;
  tags: string[];
}

const formats = fc.constantFrom(
  { bits: 8 },
  { bits: 16, channels: 2 },
  { bits: 24, bigEndian: true },
  { bits: 32, channels: 3 },
  { encoding: 'float' as const },
);
const markerPlaces = fc.array(
  fc.record({ position: fc.nat(FRAMES - 1), length: fc.oneof(fc.constant(0), fc.nat(20)) }),
  { maxLength: 8 },
);
const steps = fc.array(
  fc.record({
    kind: fc.constantFrom('cut', 'copy', 'paste', 'paste over', 'delete', 'trim', 'silence', 'gain', 'fade'),
    from: fc.nat(1000),
    size: fc.nat(1000),
  }),
  { maxLength: 12, size: 'max' },
);

/** Every region is also a loop and a playlist segment. */
function original(choice: object, places: { position: number; length: number }[]) {
  const blank = open(synthesise(choice, FRAMES, (frame) => (frame + 1) / 128));
  const additions = places.map(({ position, length }, index) => ({
    position,
    length: Math.min(length, FRAMES - position),
    label: `m${index}`,
  }));
  let document = addMarkers(blank.document, additions);
  const regions = document.markers.filter(({ length }) => length > 0);
  for (const { position, length } of regions) document = addLoop(document, { start: position, end: position + length });
  return blank.save(addSegments(document, regions));
}

/** What is inserted into a region becomes part of it. */
function withGapsFilled(cells: Cell[]) {
  return cells.map((cell, frame) => {
    const later = new Set(cells.slice(frame).flatMap(({ tags }) => tags));
    const earlier = new Set(cells.slice(0, frame + 1).flatMap(({ tags }) => tags));
    return { ...cell, tags: [...earlier].filter((tag) => later.has(tag)) };
  });
}

const inOrder = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();

function expectToMatch(sources: Sources, document: WavDocument, cells: Cell[], points: Set<string>, step: number) {
  const { channels } = document.format;
  expect(frameCount(document.audio)).toBe(cells.length);
  const samples = readExcerpt(sources, document, 0, cells.length);
  const wrong = cells.filter(
    ({ value, gain }, frame) => Math.abs(samples[frame * channels]! - value * gain) > (gain === 1 ? 0 : step),
  );
  expect(wrong).toEqual([]);

  const expected = [...new Set(cells.flatMap(({ tags }) => tags))].map((tag) => {
    const label = tag.split('/')[0]!;
    const start = cells.findIndex(({ tags }) => tags.includes(tag));
    const end = cells.findLastIndex(({ tags }) => tags.includes(tag)) + 1;
    return { label, start, end: points.has(label) ? start : end };
  });
  const markers = document.markers.map(({ label, position, length }) => ({
    label,
    start: position,
    end: position + length,
  }));
  expect(inOrder(markers)).toEqual(inOrder(expected));
  const regions = inOrder(expected.filter(({ start, end }) => end > start).map(({ start, end }) => ({ start, end })));
  expect(inOrder(document.loops.map(loopRange))).toEqual(regions);
  expect(regions).toEqual(
    expect.arrayContaining(inOrder(playOrder(document).map(({ start, end }) => ({ start, end })))),
  );
}

test('after any edits, markers are on their samples, untouched samples are exact, and undoing all saves the original', () => {
  const property = fc.property(formats, markerPlaces, steps, (choice, places, edits) => {
    const bytes = original(choice, places);
    const file = open(bytes);
    let history = historyFrom(file.document);
    const points = new Set(file.document.markers.filter(({ length }) => length === 0).map(({ label }) => label));
    let cells = Array.from({ length: FRAMES }, (_, frame): Cell => {
      const on = file.document.markers.filter(
        ({ position, length }) => frame >= position && frame < position + Math.max(1, length),
      );
      return { value: (frame + 1) / 128, gain: 1, tags: on.map(({ label }) => label) };
    });
    let clipboard: { clipping: Clipping; cells: Cell[] } | undefined;

    const copyCells = ({ start, end }: FrameRange) => {
      const outside = new Set(cells.toSpliced(start, end - start).flatMap(({ tags }) => tags));
      return cells.slice(start, end).map((cell) => ({ ...cell, tags: cell.tags.filter((tag) => !outside.has(tag)) }));
    };
    const scale = ({ start, end }: FrameRange, gainAt: (fraction: number) => number) =>
      cells.map((cell, frame) =>
        frame >= start && frame < end ? { ...cell, gain: cell.gain * gainAt((frame - start) / (end - start)) } : cell,
      );

    edits.forEach(({ kind, from, size }, turn) => {
      let document = history.present.document;
      const start = from % (cells.length + 1);
      const range = { start, end: kind === 'paste' ? start : start + (size % (cells.length - start + 1)) };
      const frames = range.end - start;
      if (kind === 'silence') {
        document = insertSilence(document, start, 1 + (size % 9));
        cells.splice(start, 0, ...Array.from({ length: 1 + (size % 9) }, () => ({ value: 0, gain: 1, tags: [] })));
      } else if (kind === 'paste' || kind === 'paste over') {
        if (!clipboard) return;
        document = pasteAudio(document, range, clipboard.clipping);
        cells.splice(
          start,
          frames,
          ...clipboard.cells.map((cell) => ({ ...cell, tags: cell.tags.map((tag) => `${tag}/${turn}`) })),
        );
      } else if (frames === 0) {
        return;
      } else if (kind === 'copy') {
        clipboard = { clipping: copyAudio(document, range), cells: copyCells(range) };
      } else if (kind === 'cut') {
        const cut = cutAudio(document, range);
        [document, clipboard] = [cut.document, { clipping: cut.clipping, cells: copyCells(range) }];
        cells.splice(start, frames);
      } else if (kind === 'delete') {
        document = deleteAudio(document, range);
        cells.splice(start, frames);
      } else if (kind === 'trim') {
        [document, cells] = [trimAudio(document, range), cells.slice(start, range.end)];
      } else if (kind === 'gain') {
        [document, cells] = [changeGain(document, range, -6), scale(range, () => 10 ** (-6 / 20))];
      } else {
        [document, cells] = [fadeAudio(document, range, 'in', 'linear'), scale(range, (fraction) => fraction)];
      }
      cells = withGapsFilled(cells);
      history = withStep(history, { document, label: kind, content: {} }, false);
      expectToMatch(file.sources, document, cells, points, 1e-12);
    });

    const saved = open(file.save(history.present.document));
    expectToMatch(
      saved.sources,
      saved.document,
      cells,
      points,
      2 ** -Math.min(saved.document.format.validBits - 1, 23),
    );
    expect(saved.document.problems).toEqual([]);
    while (history.past.length > 0) history = undone(history);
    expect(file.save(history.present.document).equals(bytes)).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
