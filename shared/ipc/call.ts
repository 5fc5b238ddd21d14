import { z } from 'zod';

/** A request from the window: the schema that its input must pass, and the type of its answer. */
export interface Call<Input extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Input;
  /** Never set; it only carries the type. */
  readonly output?: Output;
}

export function call<Output = void>(): <Shape extends z.ZodRawShape>(shape: Shape) => Call<z.ZodObject<Shape>, Output> {
  return (shape) => ({ input: z.strictObject(shape) });
}

export const count = z.int().min(0);
export const frameRange = z.object({ start: count, end: count });

/** An open file. The window never names one by its path. */
export const handle = count;
/** A path that the user chose or dropped, known to the window only by this number. */
export const token = count;
/** Names a long task for its progress and its cancelling. */
export const job = count;
