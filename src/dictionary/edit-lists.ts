import { fold } from '../text/folded-text.js'
import type { WordEntry } from './word-line.js'

/** Each word once, as it was first spelled. A later list's weight and tag replace an earlier one's. */
export function mergeLists(lists: Iterable<WordEntry>[]): WordEntry[] {
  const merged = new Map<string, WordEntry>()
  for (const list of lists) {
    const own = new Map<string, WordEntry>()
    for (const entry of list) {
      const key = fold(entry.word)
      // Within one list the heaviest spelling stands for all, as it does in compiling.
      if (!own.has(key) || (entry.weight ?? 0) > (own.get(key)?.weight ?? 0)) own.set(key, entry)
    }
    for (const [key, { word, weight, tag }] of own) {
      const earlier = merged.get(key)
      merged.set(key, { word: earlier?.word ?? word, weight: weight ?? earlier?.weight, tag: tag ?? earlier?.tag })
    }
  }
  return [...merged.values()]
}

/** Heaviest first; equals keep their order. */
export const commonestWords = <T extends WordEntry>(words: readonly T[], count: number): T[] =>
  [...words].sort((a, b) => (b.weight ?? 1) - (a.weight ?? 1)).slice(0, count)

/** A line of a word list. Fields are parted by tabs, since a word may hold a space. */
export function listLine({ word, weight = 1, tag }: WordEntry): string {
  const cell = /^[#/]|["\t]/.test(word) ? `"${word.replaceAll('"', '""')}"` : word
  return `${cell}\t${weight}${tag ? `\t${tag}` : ''}\n`
}
