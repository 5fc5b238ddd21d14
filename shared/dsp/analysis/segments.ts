/** What a thread takes at a time: enough to outweigh its margins, and little enough to cancel at once. */
export const SEGMENT_SAMPLES = 2 ** 21;
