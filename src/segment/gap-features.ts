import type { EditableDictionary } from '../dictionary/dictionary.js'
import { NO_WORD, NUMERAL, type Trie } from '../dictionary/trie.js'
import { DIGIT, EDGE, HAN, LETTER } from '../text/classes.js'
import { OPEN } from '../text/runs.js'
import { likeliestPaths } from './algorithms/maxprob.js'
import { lattice } from './lattice.js'
import { bigramKey, type Vocabulary } from './pointwise-model.js'
import { scratchArray } from './scratch.js'
import type { Sentence } from './sentence.js'

// A gap is seen against the most probable path. Its left and right are the words of that path on either side or, inside
// a word, the two parts of it. Its shape (18 values) is whether it is inside, and the lengths of left and right up to 3.
// Each table below starts where the one before ends; model files depend on all of this.
const LENGTHS = 0 // inside × left length up to 5 × right length up to 5
const CLASSES = 64 // the two classes on each side
const LEFT_BAND = CLASSES + 4096
const RIGHT_BAND = LEFT_BAND + 18 * 8
const BOTH_BANDS = RIGHT_BAND + 18 * 8
const LEFT_TAG = BOTH_BANDS + 8 * 64
const RIGHT_TAG = LEFT_TAG + 18 * 32
const BOTH_TAGS = RIGHT_TAG + 18 * 32
const WORD_BAND = BOTH_TAGS + 2 * 1024 // inside a word: that word
const WORD_TAG = WORD_BAND + 9 * 8
const WORD_PARTS = WORD_TAG + 9 * 32 // its tag × which parts are words too
const SPLIT_COST = WORD_PARTS + 9 * 128 // how much less probable its parts are
const NEIGHBOURS = SPLIT_COST + 9 * 16 // between words: the next word out on each side
const PAIR_WORDS = NEIGHBOURS + 9 * 16 // two-character words that end, cross and start here
const CROSSING_BAND = PAIR_WORDS + 18 * 8
const CROSSING_TAG = CROSSING_BAND + 2 * 8
const CHARACTER_TAGS = CROSSING_TAG + 2 * 32 // the two characters as words by themselves
const CHARACTER_BANDS = CHARACTER_TAGS + 2 * 1024
const REPEATS = CHARACTER_BANDS + 18 * 64

/** The score of a gap that the model is not asked about, but which is cut. */
const CERTAIN = 0x7fff

/** Stands for what lies beyond either end of the text. */
export const EDGE_SYMBOL = 0x0a

const kindsByTrie = new WeakMap<Trie, Uint8Array>()

/** `tag << 3 | frequency band` for each entry of a dictionary. Band 0 is no word, and 1 a numeral. */
function kindsOf(trie: Trie): Uint8Array {
  let kinds = kindsByTrie.get(trie)
  if (!kinds) {
    const { costs, tags } = trie
    kinds = new Uint8Array(tags.length)
    for (let entry = NUMERAL + 1; entry < kinds.length; entry++) {
      const band = 2 + (18 - costs[entry]) / 1.8
      kinds[entry] = (tags[entry] << 3) | (band < 2 ? 2 : band > 7 ? 7 : band)
    }
    kinds[NUMERAL] = (tags[NUMERAL] << 3) | 1
    kindsByTrie.set(trie, kinds)
  }
  return kinds
}

/** The character as the model knows it: all letters are one, and a digit tells only whether it ends a year's four. */
export function symbolAt(units: Uint16Array, classes: Uint8Array, at: number): number {
  const characterClass = classes[at]
  if (characterClass === HAN) return units[at]
  if (characterClass === LETTER) return 0x61
  if (characterClass !== DIGIT) return characterClass === EDGE ? EDGE_SYMBOL : units[at]
  return at >= 3 && classes[at - 1] === DIGIT && classes[at - 2] === DIGIT && classes[at - 3] === DIGIT ? 0x31 : 0x30
}

/** The model decides between two Han characters, and between one and a digit. The path decides all other gaps. */
const isInQuestion = (left: number, right: number): boolean => (left | right | 2) === DIGIT && (left & right) === HAN

function entryBetween(from: number, to: number): number {
  const { firstEdge, ends, entries } = lattice
  for (let edge = firstEdge[from], stop = firstEdge[from + 1]; edge < stop; edge++) {
    if (ends[edge] === to) return entries[edge]
  }
  return NO_WORD
}

const scoresFor = scratchArray(Int32Array)

/**
 * Scores the gap before each unit: above 0 means a cut. Training passes `weights` that record which of them are read,
 * and `onGap` to hear when a gap is done, so the features are defined here alone.
 */
export function scoreGaps(
  sentence: Sentence,
  dictionary: EditableDictionary,
  vocabulary: Vocabulary,
  weights: Int8Array,
  onGap?: (gap: number) => void,
): Int32Array {
  const { units, classes, gaps, length } = sentence
  const { next, entries: pathEntries } = likeliestPaths.find(sentence, dictionary)
  const { firstEdge, ends, entries } = lattice
  const { costs } = dictionary.trie
  const { characterAt } = vocabulary
  const kinds = kindsOf(dictionary.trie)
  const scores = scoresFor(length + 1)

  // A window slides over the text: places 0 and 1 lie left of the gap, 2 and 3 right of it.
  let symbol1 = EDGE_SYMBOL
  let symbol2 = symbolAt(units, classes, 0)
  let symbol3 = symbolAt(units, classes, 1)
  let bigram12 = vocabulary.bigramAt(bigramKey(symbol1, symbol2))
  let bigram23 = vocabulary.bigramAt(bigramKey(symbol2, symbol3))
  let classWindow = (classes[0] << 3) | classes[1]
  let single2 = kinds[entries[0]]
  let pair12 = 0
  let pair23 = kinds[entryBetween(0, 2)]
  // The word of the path that the gap is in or starts, and what came before it.
  let wordStart = 0
  let wordEnd = next[0]
  let previousStart = 0
  let previousSort = 0
  let outerSort = 0

  for (let gap = 1; gap < length; gap++) {
    const symbol0 = symbol1
    symbol1 = symbol2
    symbol2 = symbol3
    symbol3 = symbolAt(units, classes, gap + 1)
    const bigram01 = bigram12
    bigram12 = bigram23
    bigram23 = vocabulary.bigramAt(bigramKey(symbol2, symbol3))
    classWindow = ((classWindow << 3) | classes[gap + 1]) & 0xfff
    const atom = firstEdge[gap]
    const edges = firstEdge[gap + 1] - atom
    const single1 = single2
    single2 = edges > 0 ? kinds[entries[atom]] : 0
    const pair01 = pair12
    pair12 = pair23
    pair23 = edges > 1 && ends[atom + 1] === gap + 2 ? kinds[entries[atom + 1]] : 0

    const between = gap === wordEnd
    if (between) {
      outerSort = previousSort
      previousSort = classes[gap - 1] !== HAN ? 0 : gap - wordStart > 1 ? 1 : (single1 & 7) > 5 ? 2 : 3
      previousStart = wordStart
      wordStart = gap
      wordEnd = next[gap]
    }
    if (gaps[gap] !== OPEN || !isInQuestion((classWindow >> 6) & 7, (classWindow >> 3) & 7)) {
      scores[gap] = between ? CERTAIN : 0
      continue
    }

    const inside = between ? 0 : 1
    const leftLength = gap - (between ? previousStart : wordStart)
    const rightLength = wordEnd - gap
    const sides = 3 * (leftLength > 2 ? 2 : leftLength - 1) + (rightLength > 2 ? 2 : rightLength - 1)
    const shape = 9 * inside + sides
    const leftLong = leftLength > 1 ? 1 : 0
    const rightLong = rightLength > 1 ? 1 : 0
    let left: number
    let right: number
    let score: number
    if (between) {
      left = kinds[pathEntries[previousStart]]
      right = kinds[pathEntries[gap]]
      const nextSort =
        classes[wordEnd] !== HAN ? 0 : next[wordEnd] - wordEnd > 1 ? 1 : (kinds[pathEntries[wordEnd]] & 7) > 5 ? 2 : 3
      score = weights[NEIGHBOURS + 16 * sides + 4 * outerSort + nextSort]
    } else {
      const wordEntry = pathEntries[wordStart]
      const leftEntry = entryBetween(wordStart, gap)
      const rightEntry = entryBetween(gap, wordEnd)
      const word = kinds[wordEntry]
      left = kinds[leftEntry]
      right = kinds[rightEntry]
      const splitCost = ((costs[leftEntry] + costs[rightEntry] - costs[wordEntry]) / 2 + 1) | 0
      score =
        weights[WORD_BAND + 8 * sides + (word & 7)] +
        weights[WORD_TAG + 32 * sides + (word >> 3)] +
        weights[WORD_PARTS + 128 * sides + 4 * (word >> 3) + (left ? 2 : 0) + (right ? 1 : 0)] +
        weights[SPLIT_COST + 16 * sides + (splitCost < 0 ? 0 : splitCost > 15 ? 15 : splitCost)]
    }
    const character1 = characterAt[symbol1]
    const character2 = characterAt[symbol2]
    scores[gap] =
      score +
      weights[characterAt[symbol0]] +
      weights[character1 + 1] +
      weights[character2 + 2] +
      weights[characterAt[symbol3] + 3] +
      weights[character1 + 4 + 2 * inside + leftLong] +
      weights[character2 + 8 + 2 * inside + rightLong] +
      weights[bigram01] +
      weights[bigram12 + 1] +
      weights[bigram23 + 2] +
      weights[
        LENGTHS + 25 * inside + 5 * (leftLength > 4 ? 4 : leftLength - 1) + (rightLength > 4 ? 4 : rightLength - 1)
      ] +
      weights[CLASSES + classWindow] +
      weights[LEFT_BAND + 8 * shape + (left & 7)] +
      weights[RIGHT_BAND + 8 * shape + (right & 7)] +
      weights[BOTH_BANDS + 64 * (4 * inside + 2 * leftLong + rightLong) + 8 * (left & 7) + (right & 7)] +
      weights[LEFT_TAG + 32 * shape + (left >> 3)] +
      weights[RIGHT_TAG + 32 * shape + (right >> 3)] +
      weights[BOTH_TAGS + 1024 * inside + 32 * (left >> 3) + (right >> 3)] +
      weights[PAIR_WORDS + 8 * shape + (pair01 ? 4 : 0) + (pair12 ? 2 : 0) + (pair23 ? 1 : 0)] +
      weights[CROSSING_BAND + 8 * inside + (pair12 & 7)] +
      weights[CROSSING_TAG + 32 * inside + (pair12 >> 3)] +
      weights[CHARACTER_TAGS + 1024 * inside + 32 * (single1 >> 3) + (single2 >> 3)] +
      weights[CHARACTER_BANDS + 64 * shape + 8 * (single1 & 7) + (single2 & 7)] +
      weights[
        REPEATS +
          8 * inside +
          (symbol1 === symbol2 ? 4 : 0) +
          (symbol0 === symbol2 ? 2 : 0) +
          (symbol1 === symbol3 ? 1 : 0)
      ]
    onGap?.(gap)
  }
  return scores
}
