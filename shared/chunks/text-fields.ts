/** Text in the fixed fields of bext and cart. */
import { tooLong, type FieldGroup } from '../model/field';
import type { TextCodec } from '../text/text-codec';

/** Text for a field of `size` bytes. A full field has no terminator. */
export function fitted(text: TextCodec, form: FieldGroup, name: string, value: string, size: number): Uint8Array {
  const bytes = text.encode(value);
  if (bytes.length <= size) return bytes;
  throw tooLong(form.fields.find(({ key }) => key === `${form.group}.${name}`)!.label, bytes.length, size);
}

/** Text for the open end of a chunk. It fills the room that it had, so the chunk keeps its size and its place. */
export function inRoomOf(old: Uint8Array, bytes: Uint8Array): Uint8Array {
  const room = new Uint8Array(Math.max(old.length, bytes.length + (bytes.length % 2)));
  room.set(bytes);
  return room;
}
