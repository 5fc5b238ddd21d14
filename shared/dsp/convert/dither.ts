export const DITHERS = ['none', 'tpdf', 'shaped'] as const;
export type Dither = (typeof DITHERS)[number];
