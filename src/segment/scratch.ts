/** A typed array that is reused between sentences, and replaced when one is too long for it. */
export function scratchArray<T extends { length: number }>(type: new (length: number) => T): (length: number) => T {
  let array = new type(0)
  return (length) => (length <= array.length ? array : (array = new type(Math.ceil(length * 1.25) + 64)))
}
