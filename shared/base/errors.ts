export type FailureKind =
  | 'not-a-wav'
  | 'unsupported'
  | 'too-large'
  /** A value or request that cannot be applied as given. */
  | 'invalid'
  | 'changed-on-disk'
  | 'file-system'
  | 'cancelled';

/** A failure that the user can act on. Its message is shown as it is. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
  ) {
    super(message);
    this.name = 'Failure';
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
