import { Failure } from '@shared/base/errors';
import type { Answer } from './use-answer';

/** For a preview that follows the typing, where a value that cannot be applied yet is shown, not thrown. */
export function attempt<T>(compute: () => T): Answer<T> {
  try {
    return { value: compute() };
  } catch (error) {
    if (error instanceof Failure) return { error: error.message };
    throw error;
  }
}
