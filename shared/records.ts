type Defined<Shape> = { [Key in keyof Shape]: Exclude<Shape[Key], undefined> };

export function withoutUndefined<Shape extends object>(record: Shape): Defined<Shape> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as Defined<Shape>;
}

/** Every key that either has, once. */
export function keysOfEither(one: object, other: object): string[] {
  return [...new Set([...Object.keys(one), ...Object.keys(other)])];
}

export function byId<Item extends { readonly id: number }>(items: readonly Item[]): Map<number, Item> {
  return new Map(items.map((item) => [item.id, item]));
}
