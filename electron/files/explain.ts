import { Failure, messageOf } from '@shared/base/errors';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: 'Permission was denied.',
  EPERM: 'Permission was denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than this disk or account allows.',
  EBUSY: 'Another program is using the file.',
  EIO: 'The disk reported an error.',
  ENAMETOOLONG: 'The name is too long.',
  ELOOP: 'Its links lead in a circle.',
  EMFILE: 'Too many files are open.',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Any error as one plain sentence, led by what it was about. */
export function explain(error: unknown, subject?: string): Failure {
  const kind = error instanceof Failure ? error.kind : 'file-system';
  const reason = REASONS[codeOf(error) ?? ''] ?? messageOf(error);
  return new Failure(kind, subject ? `${subject}: ${reason}` : reason);
}

/** For what is only tidying up, or a look at something that may have gone. */
export function ignoringErrors<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
