import type { EditableDictionary } from '../dictionary/dictionary.js'
import { NO_WORD, ROOT_BASE } from '../dictionary/trie.js'
import { SPACE } from '../text/classes.js'
import { filledFrom } from '../text/folded-text.js'
import { CUT, JOINED } from '../text/runs.js'
import type { Sentence } from './sentence.js'

/** No folded word is longer, so no node has more edges. */
const MOST_EDGES = 4096

/**
 * Every way to cut a sentence. The edges from node `n` are `firstEdge[n]` up to `firstEdge[n + 1]`, shortest first: its
 * atom, then each longer word. A node inside an atom has none.
 */
export class Lattice {
  firstEdge = new Int32Array(0)
  ends = new Int32Array(2 * MOST_EDGES)
  /** The dictionary entry of each edge. Only an atom's can be NO_WORD. */
  entries = new Uint16Array(2 * MOST_EDGES)

  build(sentence: Sentence, { cells, trie: { labels } }: EditableDictionary): this {
    const { units, gaps, length } = sentence
    if (this.firstEdge.length < gaps.length) this.firstEdge = new Int32Array(gaps.length)
    const { firstEdge } = this
    let { ends, entries } = this
    let count = 0
    for (let from = 0; from < length; from++) {
      firstEdge[from] = count
      if (gaps[from] === JOINED) continue
      if (count + MOST_EDGES > ends.length) {
        ends = this.ends = filledFrom(new Int32Array(2 * ends.length), ends)
        entries = this.entries = filledFrom(new Uint16Array(2 * entries.length), entries)
      }
      let atomEnd = from + 1
      while (gaps[atomEnd] === JOINED) atomEnd++
      const atom = count++
      ends[atom] = atomEnd
      entries[atom] = NO_WORD
      let base = ROOT_BASE
      for (let at = from; ;) {
        const label = labels[units[at++]]
        const cell = (base + label) << 1
        const found = cells[cell + 1]
        if ((found & 0xffff) !== label) break
        const gap = gaps[at]
        if (at === atomEnd) entries[atom] = found >>> 16
        else if (found >>> 16 !== NO_WORD && gap !== JOINED) {
          ends[count] = at
          entries[count++] = found >>> 16
        }
        base = cells[cell]
        if (base === 0 || gap === CUT) break
      }
    }
    firstEdge[length] = count
    return this
  }

  /** The end of the run at `from`: the next node beside punctuation or space that no word reaches across. */
  runEnd({ classes, length }: Sentence, from: number): number {
    const { firstEdge, ends } = this
    for (let node = from, reach = from; ;) {
      reach = Math.max(reach, ends[firstEdge[node + 1] - 1])
      node = ends[firstEdge[node]]
      if (node === reach && (node === length || classes[node] >= SPACE || classes[node - 1] >= SPACE)) return node
    }
  }
}

/** Cutting is synchronous, so all segmenters can share one. */
export const lattice = /* @__PURE__ */ new Lattice()
