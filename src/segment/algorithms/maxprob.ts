import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { NUMERAL } from '../../dictionary/trie.js'
import { JOINED } from '../../text/runs.js'
import { writeForward } from '../cheapest-path.js'
import { matches } from '../matches.js'
import { mayStartNumeral, visitNumerals } from '../numerals.js'
import type { Sentence } from '../sentence.js'

/** The most probable path from every node to the end of the sentence. */
class LikeliestPaths {
  /** The end and the dictionary entry of the first word. */
  next = new Int32Array(0)
  entries = new Uint16Array(0)
  /** Sums of costs. They wrap around in a long text, which leaves the differences between neighbours right. */
  private remaining = new Int32Array(0)

  find(sentence: Sentence, dictionary: EditableDictionary): this {
    const { units, classes, gaps, length } = sentence
    const { atoms, pairs, longest } = matches.find(sentence, dictionary)
    if (this.next.length < gaps.length) {
      this.remaining = new Int32Array(gaps.length)
      this.next = new Int32Array(gaps.length)
      this.entries = new Uint16Array(gaps.length)
    }
    const { remaining, next, entries } = this
    const { costs } = dictionary.trie
    // What remains after this node's atom, and after the atom that follows it.
    let afterOne = (remaining[length] = 0)
    let afterTwo = 0
    for (let node = length - 1, atomEnd = length; node >= 0; node--) {
      if (gaps[node] === JOINED) continue
      const atom = atoms[node]
      const pair = pairs[node]
      const byAtom = (costs[atom] + afterOne) | 0
      const saving = (byAtom - costs[pair] - afterTwo) | 0
      // The choice between the two is a coin toss to the processor, so it is made with masks.
      const takesPair = (-pair & ~saving) >> 31
      let least = (byAtom - (saving & takesPair)) | 0
      remaining[node] = least
      next[node] = atomEnd - takesPair
      entries[node] = atom ^ ((atom ^ pair) & takesPair)
      if (longest[node] !== 0) least = this.considerLonger(node, costs)
      if (mayStartNumeral(units, classes, node)) least = this.considerNumerals(sentence, node, costs[NUMERAL])
      afterTwo = afterOne
      afterOne = least
      atomEnd = node
    }
    return this
  }

  private considerLonger(node: number, costs: Int32Array): number {
    for (let match = matches.longest[node]; match !== 0; match = matches.shorter[match]) {
      const entry = matches.entries[match]
      this.consider(node, matches.ends[match], entry, costs[entry])
    }
    return this.remaining[node]
  }

  private considerNumerals(sentence: Sentence, node: number, cost: number): number {
    visitNumerals(sentence, node, (end) => this.consider(node, end, NUMERAL, cost))
    return this.remaining[node]
  }

  /** Of equally probable first words, the longer wins. */
  private consider(node: number, end: number, entry: number, cost: number): void {
    const { remaining, next } = this
    const saving = (remaining[node] - cost - remaining[end]) | 0
    if (saving < 0 || (saving === 0 && end <= next[node])) return
    remaining[node] -= saving
    next[node] = end
    this.entries[node] = entry
  }
}

export const likeliestPaths = /* @__PURE__ */ new LikeliestPaths()

/** The path with the greatest product of word frequencies. */
export function maxprob(sentence: Sentence, dictionary: EditableDictionary): number {
  return writeForward(likeliestPaths.find(sentence, dictionary).next, sentence)
}
