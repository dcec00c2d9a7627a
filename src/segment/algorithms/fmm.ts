import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { NO_WORD, ROOT_BASE } from '../../dictionary/trie.js'
import { CUT, JOINED } from '../../text/runs.js'
import { sentence } from '../sentence.js'

/** From the left, the longest word. It walks the trie itself, since it needs matches only where a word starts. */
export function fmm(dictionary: EditableDictionary): number {
  const { units, gaps, length, wordEnds } = sentence
  const { cells } = dictionary
  const { labels } = dictionary.trie
  let count = 0
  for (let from = 0; from < length;) {
    let end = from + 1
    let base = cells[(ROOT_BASE + labels[units[from]]) << 1]
    for (let at = end, gap = gaps[at]; base !== 0 && gap !== CUT;) {
      const label = labels[units[at]]
      const cell = (base + label) << 1
      const found = cells[cell + 1]
      if ((found & 0xffff) !== label) break
      gap = gaps[++at]
      if (found >>> 16 !== NO_WORD && gap !== JOINED) end = at
      base = cells[cell]
    }
    while (gaps[end] === JOINED) end++
    wordEnds[count++] = from = end
  }
  return count
}
