import { firstIndexWhere } from '../base/numbers';
import { silentStereo, type Signal, type Stereo } from './signal';

const SLICE_SECONDS = 0.01;
/** What is left of a pause, in slices: enough after the sound for its tail, and enough before the next for a breath. */
const KEPT = { after: 25, before: 15 };
const FADE_SECONDS = 0.002;
/** Joins older than this are forgotten, long after they were heard. */
const MOST_PIECES = 4096;

/** The input plays on from its frame `from`, at frame `at` of the output. */
interface Piece {
  readonly at: number;
  readonly from: number;
}

/** Shortens pauses. All other sound passes unchanged. */
export class SilenceSkipper implements Signal {
  private readonly slice: number;
  private readonly fade: number;
  private readonly pieces: Piece[] = [{ at: 0, from: 0 }];
  /** The output is laid out up to here. */
  private planned = 0;
  /** The input has been judged up to here, and was last loud up to `loudUntil`. */
  private judged = 0;
  private loudUntil = 0;

  /** To pass an hour of silence in one leap would stall the sound, so each leap searches at most `mostLeap` frames. */
  constructor(
    private readonly input: Signal,
    sampleRate: number,
    private readonly quietest: number,
    private readonly mostLeap: number,
  ) {
    this.slice = Math.ceil(sampleRate * SLICE_SECONDS);
    this.fade = Math.ceil(sampleRate * FADE_SECONDS);
  }

  read(from: number, frames: number): Stereo {
    while (this.planned <= from + frames + this.fade) this.planSlice();
    const out = silentStereo(frames);
    for (let index = this.pieceAt(from), done = 0; done < frames; index++) {
      const piece = this.pieces[index]!;
      const start = piece.at > 0 ? piece.at : -Infinity;
      const end = this.pieces[index + 1]?.at ?? Infinity;
      const first = from + done;
      const length = Math.min(frames - done, end - first);
      this.input.read(piece.from + first - piece.at, length).forEach((samples, side) => {
        for (let frame = 0; frame < length; frame++) {
          const fromJoin = Math.min(first + frame - start, end - first - frame);
          out[side]![done + frame] = samples[frame]! * Math.min(1, fromJoin / this.fade);
        }
      });
      done += length;
    }
    return out;
  }

  playedAt(frame: number): number {
    const { at, from } = this.pieces[this.pieceAt(frame)]!;
    return this.input.playedAt(from + frame - at);
  }

  private pieceAt(frame: number): number {
    return Math.max(0, firstIndexWhere(this.pieces, ({ at }) => at > frame) - 1);
  }

  private planSlice(): void {
    const { slice, pieces } = this;
    const next = pieces.at(-1)!.from + this.planned - pieces.at(-1)!.at;
    if (next >= this.judged) this.judge(1);
    if (next >= this.loudUntil + KEPT.after * slice) {
      const sound = this.judge(Math.ceil(this.mostLeap / slice)) - KEPT.before * slice;
      if (sound > next) pieces.push({ at: this.planned, from: sound });
      if (pieces.length > MOST_PIECES) pieces.shift();
    }
    this.planned += slice;
  }

  /** Judges more slices, up to the first loud one. Returns where the silence ends, as far as is known. */
  private judge(slices: number): number {
    const { slice } = this;
    const [left, right] = this.input.read(this.judged, slices * slice);
    for (let start = 0; start < left.length; start += slice) {
      let energy = 0;
      for (let frame = start; frame < start + slice; frame++) energy += Math.max(left[frame]! ** 2, right[frame]! ** 2);
      this.judged += slice;
      if (energy > slice * this.quietest ** 2) return (this.loudUntil = this.judged) - slice;
    }
    return this.judged;
  }
}
