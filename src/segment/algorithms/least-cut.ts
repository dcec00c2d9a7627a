import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { cutCheapest, unitLength } from '../cheapest-path.js'
import { lattice } from '../lattice.js'
import type { Sentence } from '../sentence.js'

/** The path with the fewest edges, and of those the most probable. */
export function leastCut(sentence: Sentence, dictionary: EditableDictionary): number {
  const { costs } = dictionary.trie
  lattice.build(sentence, dictionary)
  return cutCheapest(sentence, (entry) => unitLength(costs[entry]))
}
