/** Damage that we can read past. */
export interface Problem {
  readonly code: string;
  readonly offset: number;
  readonly message: string;
  readonly remedy: string;
}

/** The remedies that several faults share. */
export const REMEDIES = {
  audioSize: 'Repair or save the file to write the true size. All the audio that is there is kept.',
  cutShort: 'Repair or save the file to keep what is there. The audio is not affected.',
  framing: 'Repair or save the file to correct it. Nothing is lost.',
};
