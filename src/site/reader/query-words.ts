import type { Cutter } from '../../search/words.js'

/** Cuts as `others` does, but for the user's words, which stay whole: the leftmost first, and of those the longest. */
export class UserWordCutter implements Cutter {
  private readonly words = new Set<string>()
  private longest = 0

  constructor(private readonly others: Cutter) {}

  /** The word must be folded, as the texts to cut are. */
  add(word: string): void {
    this.words.add(word)
    this.longest = Math.max(this.longest, word.length)
  }

  cut(text: string): string[] {
    const pieces: string[] = []
    let done = 0
    for (let at = 0; at < text.length; at++) {
      let end = Math.min(text.length, at + this.longest)
      while (end > at && !this.words.has(text.slice(at, end))) end--
      if (end === at) continue
      pieces.push(...this.others.cut(text.slice(done, at)), text.slice(at, end))
      done = end
      at = end - 1
    }
    return [...pieces, ...this.others.cut(text.slice(done))]
  }
}
