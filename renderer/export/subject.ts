import type { ExportPreview } from '@shared/export/preview';
import type { ExportPlace } from '@shared/ipc/export';
import type { WavDocument } from '@shared/model/document';
import type { ExportRequest, Listening } from './form';

/** What the export dialog is about: a tab's file, or many of a folder. */
export interface ExportSubject extends Listening {
  readonly name: string;
  readonly document: WavDocument;
  /** Of many files, the one that `document` and the preview show. */
  readonly sampleOf?: string;
  preview(request: ExportRequest): Promise<ExportPreview>;
  /** Asks where to. */
  choose(request: ExportRequest): Promise<ExportPlace | undefined>;
}

export interface ChosenExport {
  readonly request: ExportRequest;
  readonly token: number;
}
