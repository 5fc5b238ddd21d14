/** Reading a file once, without what a document needs to outlive changes to it. */
import { closeSync, type Stats } from 'node:fs';
import { Failure } from '@shared/base/errors';
import { SourceReader, type Sources } from '@shared/riff/source';
import { openOrdinaryFile, readExactly } from './read-file';

/** Opens a file for just as long as `use` runs. */
export function withSource<T>(path: string, use: (reader: SourceReader, stats: Stats) => T): T {
  const { fd, stats } = openOrdinaryFile(path);
  let isOpen = true;
  const sources: Sources = {
    sizeOf: () => stats.size,
    readInto(_source, offset, target) {
      // By now the descriptor's number may stand for another file.
      if (!isOpen) throw new Failure('invalid', 'That file is no longer open.');
      readExactly(fd, offset, target);
    },
  };
  try {
    return use(new SourceReader(sources, 1), stats);
  } finally {
    isOpen = false;
    closeSync(fd);
  }
}
