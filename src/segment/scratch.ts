import { USUAL_CAPACITY } from '../text/folded-text.js'

/** A typed array that is reused between sentences, with a larger one for when a sentence is too long for it. */
export function scratchArray<T extends { length: number }>(type: new (length: number) => T): (length: number) => T {
  const usual = new type(3 * USUAL_CAPACITY)
  let large = usual
  return (length) => {
    if (length <= usual.length) return usual
    return length <= large.length ? large : (large = new type(Math.ceil(length * 1.25)))
  }
}
