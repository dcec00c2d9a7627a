/**
 * Numbers terms in the order they are first seen. Nearly all are one or two UTF-16 units, which fit an integer, and a
 * table of integers finds them several times faster than a Map of strings.
 */
export class TermNumbers {
  readonly terms: string[] = []
  private readonly longer = new Map<string, number>()
  /** Open addressing, at most half full: a key, which is never 0, and then its number. */
  private slots = new Int32Array(1 << 12)

  /** The term's number, or -1. */
  find(term: string): number {
    if (term.length > 2) return this.longer.get(term) ?? -1
    const slot = this.slotOf(keyOf(term))
    return this.slots[slot] === 0 ? -1 : this.slots[slot + 1]
  }

  /** For a term that `find` does not know. */
  add(term: string): number {
    const number = this.terms.push(term) - 1
    if (term.length > 2) this.longer.set(term, number)
    else this.put(keyOf(term), number)
    if (this.terms.length * 4 > this.slots.length) {
      const old = this.slots
      this.slots = new Int32Array(old.length * 2)
      for (let slot = 0; slot < old.length; slot += 2) if (old[slot] !== 0) this.put(old[slot], old[slot + 1])
    }
    return number
  }

  private put(key: number, number: number): void {
    const slot = this.slotOf(key)
    this.slots[slot] = key
    this.slots[slot + 1] = number
  }

  private slotOf(key: number): number {
    const { slots } = this
    const mask = slots.length - 2
    let slot = (Math.imul(key, 0x9e3779b1) >>> Math.clz32(mask)) & mask
    while (slots[slot] !== 0 && slots[slot] !== key) slot = (slot + 2) & mask
    return slot
  }
}

const keyOf = (term: string): number => term.charCodeAt(0) | (term.length > 1 ? term.charCodeAt(1) << 16 : 0)
