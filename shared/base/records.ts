type Defined<Shape> = { [Key in keyof Shape]: Exclude<Shape[Key], undefined> };
type Texts = Readonly<Record<string, string>>;

export function withoutUndefined<Shape extends object>(record: Shape): Defined<Shape> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as Defined<Shape>;
}

/** Every key that either has, once. */
export function keysOfEither(one: object, other: object): string[] {
  return [...new Set([...Object.keys(one), ...Object.keys(other)])];
}

/** Each key as `own` has it, or as `other` has it where `takesOther` says so. A key that the chosen one lacks is left out. */
export function mergedByKey(own: Texts, other: Texts, takesOther: (key: string) => boolean): Texts {
  const entries = keysOfEither(own, other).map((key) => [key, (takesOther(key) ? other : own)[key]] as const);
  return withoutUndefined(Object.fromEntries(entries));
}

export function byId<Item extends { readonly id: number }>(items: readonly Item[]): Map<number, Item> {
  return new Map(items.map((item) => [item.id, item]));
}
