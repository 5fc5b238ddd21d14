import { Failure } from '@shared/base/errors';
import { Tab } from '../app/tab';

/** A folder's row, open to be drawn and played. Nothing would save an edit to it. */
export class PreviewTab extends Tab {
  override edit(): void {
    this.preview = undefined;
    throw new Failure('invalid', `Open ${this.place.name} to edit its markers and its audio.`);
  }
}
