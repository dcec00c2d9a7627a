import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { NUMERAL } from '../../dictionary/trie.js'
import { writeForward } from '../cheapest-path.js'
import { lattice } from '../lattice.js'
import { mayStartNumeral, visitNumerals } from '../numerals.js'
import type { Sentence } from '../sentence.js'

/** The most probable path from every node to the end of the sentence. */
class LikeliestPaths {
  /** The sum of −log probabilities. */
  remaining = new Float64Array(0)
  /** The end and the dictionary entry of the first word. */
  next = new Int32Array(0)
  entries = new Uint16Array(0)

  find(sentence: Sentence, dictionary: EditableDictionary): this {
    const { units, classes, length } = sentence
    const { firstEdge, ends, entries } = lattice.build(sentence, dictionary)
    if (this.next.length < firstEdge.length) {
      this.remaining = new Float64Array(firstEdge.length)
      this.next = new Int32Array(firstEdge.length)
      this.entries = new Uint16Array(firstEdge.length)
    }
    const { remaining, next, entries: chosen } = this
    const { costs } = dictionary.trie
    remaining[length] = 0
    for (let node = length - 1, stop = firstEdge[length]; node >= 0; node--) {
      const atom = firstEdge[node]
      if (atom === stop) continue
      let best = atom
      let least = costs[entries[atom]] + remaining[ends[atom]]
      for (let edge = atom + 1; edge < stop; edge++) {
        const cost = costs[entries[edge]] + remaining[ends[edge]]
        if (cost <= least) {
          least = cost
          best = edge
        }
      }
      stop = atom
      remaining[node] = least
      next[node] = ends[best]
      chosen[node] = entries[best]
      if (mayStartNumeral(units, classes, node)) this.considerNumerals(sentence, node, costs[NUMERAL])
    }
    return this
  }

  private considerNumerals(sentence: Sentence, node: number, cost: number): void {
    const { remaining, next, entries } = this
    visitNumerals(sentence, node, (end) => {
      if (cost + remaining[end] >= remaining[node]) return
      remaining[node] = cost + remaining[end]
      next[node] = end
      entries[node] = NUMERAL
    })
  }
}

export const likeliestPaths = /* @__PURE__ */ new LikeliestPaths()

/** The path with the greatest product of word frequencies. */
export function maxprob(sentence: Sentence, dictionary: EditableDictionary): number {
  return writeForward(likeliestPaths.find(sentence, dictionary).next, sentence)
}
