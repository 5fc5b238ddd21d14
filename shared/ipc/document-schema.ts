/** The document as the main process accepts it from the window. */
import { z } from 'zod';
import type { Span } from '../audio/spans';
import { LIMITS, MAX_U32 } from '../base/limits';
import { ASPECTS, type Marker, type WavDocument } from '../model/document';
import { CONTAINERS } from '../riff/chunk';
import { ENCODINGS, type Format } from '../samples/format';
import { count } from './call';

const list = <Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> => z.array(item).readonly();
const u16 = count.max(0xffff);
const u32 = count.max(MAX_U32);
const code = z.string().max(4);

export const byteRange = z.object({ source: count, offset: count, size: count });

export const formatSchema = z.object({
  tag: u32,
  encoding: z.enum(ENCODINGS),
  extensible: z.boolean(),
  ambisonic: z.boolean(),
  channels: count.min(1).max(LIMITS.channels),
  channelMask: u32,
  sampleRate: u32.min(1),
  bitsPerSample: u16,
  validBits: u16,
  blockBytes: u32.min(1),
  blockFrames: u32.min(1),
  bigEndian: z.boolean(),
  fullScale: z.number().optional(),
  coefficients: list(z.int()).optional(),
}) satisfies z.ZodType<Format>;

export const spanSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('clip'),
    clip: byteRange.extend({ frames: count, format: formatSchema }),
    start: count,
    frames: count,
    ramps: list(z.object({ from: z.number(), to: z.number() })),
  }),
  z.object({
    kind: z.literal('silence'),
    frames: count,
    // Float audio may hold any value, NaN included.
    levels: list(z.custom<number>((level) => typeof level === 'number')),
    slnt: z.boolean(),
  }),
]) satisfies z.ZodType<Span>;

export const followedSchema = z.object({ changed: list(z.enum(ASPECTS)), notices: list(z.string()) });

const markerSchema = z.object({
  id: u32,
  position: count,
  length: count,
  label: z.string(),
  note: z.string(),
  texts: list(
    z.object({
      length: count,
      purpose: code,
      country: u16,
      language: u16,
      dialect: u16,
      codePage: u16,
      text: z.string(),
    }),
  ),
  files: list(z.object({ mediaType: code, content: byteRange })),
}) satisfies z.ZodType<Marker>;

const allButMarkers = z.object({
  source: count,
  container: z.enum(CONTAINERS),
  format: formatSchema,
  audio: list(spanSchema),
  playlist: list(z.object({ marker: u32, length: u32, loops: u32 })),
  loops: list(z.object({ id: u32, type: u32, start: u32, end: u32, fraction: u32, playCount: u32 })),
  fields: z.record(z.string(), z.string()),
  foreignMarkers: list(
    z.object({
      origin: z.string(),
      index: count,
      position: z.number(),
      length: z.number(),
      label: z.string(),
      note: z.string(),
      copyOf: u32.optional(),
      labelId: u32.optional(),
    }),
  ),
  chunks: list(
    z.object({
      id: z.string(),
      offset: count,
      size: count,
      end: count,
      state: z.enum(['whole', 'resized', 'cut', 'stray', 'blank']),
    }),
  ),
  problems: list(z.object({ code: z.string(), offset: count, message: z.string(), remedy: z.string() })),
  repair: z.boolean(),
  followed: followedSchema,
  declaredCodePage: u16,
  fallbackCodePage: u16,
  nextId: count,
}) satisfies z.ZodType<Omit<WavDocument, 'markers'>>;

export const patchSchema = z.object({
  changed: allButMarkers.partial(),
  markers: z.object({ keepFirst: count, keepLast: count, between: list(markerSchema) }).optional(),
});
