import { DICTIONARY_FILE, writeContainer } from './container.js'
import { foldedEntry, type WordInput } from './entries.js'
import { Placement } from './placement.js'
import { NUMERAL_TAG, tagNumber } from './tags.js'
import { COST_SCALE, FIRST_LABEL, NO_WORD, NUMERAL, ROOT_BASE, STRANGER } from './trie.js'
import type { WordEntry } from './word-line.js'

interface Word {
  text: string
  weight: number
  tag: number
}

/** A node with children. */
interface Branch {
  labels: number[]
  /** For each label, the entry of the word that ends there and the branch below. */
  entries: number[]
  below: (Branch | undefined)[]
  /** The weight of all words below, which says how often the branch is visited. */
  weight: number
  base: number
}

interface EntryTable {
  /** For each word. */
  entryOf: number[]
  weights: number[]
  tags: number[]
  total: number
}

const MOST_ENTRIES = 0x10000
const MOST_COST = 80
/** The probability of a numeral that no list holds. */
const NUMERAL_SHARE = 1e-5

/** Sorted. Of spellings that fold alike, the heaviest stands for all. */
function distinctWords(inputs: Iterable<WordInput>): Word[] {
  const words = new Map<string, WordEntry & { weight: number }>()
  for (const input of inputs) {
    const entry = foldedEntry(input)
    const known = words.get(entry.word)
    if (entry.word !== '' && (!known || entry.weight > known.weight)) words.set(entry.word, entry)
  }
  const tagNumbers = new Map<string | undefined, number>()
  return [...words.keys()].sort().map((text) => {
    const { weight, tag } = words.get(text) as WordEntry & { weight: number }
    if (!tagNumbers.has(tag)) tagNumbers.set(tag, tagNumber(tag))
    return { text, weight, tag: tagNumbers.get(tag) as number }
  })
}

/** Numbers the distinct pairs of weight and tag, rounding weights only if there are more than a cell can name. */
function entryTable(words: Word[]): EntryTable {
  const total = words.reduce((sum, { weight }) => sum + weight, 0) || 1
  const lightest = words.reduce((least, { weight }) => (weight > 0 ? Math.min(least, weight) : least), total)
  const heaviestFirst = words
    .map((_, i) => i)
    .sort((a, b) => words[b].weight - words[a].weight || words[a].tag - words[b].tag)
  for (const digits of [0, 4, 3, 2, 1]) {
    const weights = [lightest / 2, Math.max(lightest, total * NUMERAL_SHARE)]
    const tags = [0, NUMERAL_TAG]
    const entryOf = new Array<number>(words.length)
    let byTag: number[] = []
    for (const i of heaviestFirst) {
      const { tag } = words[i]
      const weight = digits ? Number(words[i].weight.toPrecision(digits)) : words[i].weight
      if (weight !== weights[weights.length - 1]) byTag = []
      if (byTag[tag] === undefined) {
        byTag[tag] = weights.push(weight) - 1
        tags.push(tag)
      }
      entryOf[i] = byTag[tag]
    }
    if (weights.length <= MOST_ENTRIES) return { entryOf, weights, tags, total }
  }
  throw new RangeError('too many distinct weights')
}

/** Commonest first, so that the children of a node lie close together. */
function alphabetOf(words: Word[]): number[] {
  const use = new Float64Array(0x10000)
  for (const { text, weight } of words)
    for (let i = 0; i < text.length; i++) use[text.charCodeAt(i)] += 1 + weight / 200
  const alphabet: number[] = []
  for (let unit = 0; unit < use.length; unit++) if (use[unit] > 0) alphabet.push(unit)
  return alphabet.sort((a, b) => use[b] - use[a])
}

/** The root first. */
function branchesOf(words: Word[], entryOf: number[], labelOf: Uint16Array): Branch[] {
  const branches: Branch[] = []
  const grow = (from: number, to: number, depth: number): Branch => {
    const branch: Branch = { labels: [], entries: [], below: [], weight: 0, base: 0 }
    branches.push(branch)
    for (let first = from, next = from; first < to; first = next) {
      const unit = words[first].text.charCodeAt(depth)
      while (next < to && words[next].text.charCodeAt(depth) === unit) branch.weight += words[next++].weight
      const endsHere = words[first].text.length === depth + 1
      const longer = endsHere ? first + 1 : first
      branch.labels.push(labelOf[unit])
      branch.entries.push(endsHere ? entryOf[first] : NO_WORD)
      branch.below.push(longer < next ? grow(longer, next, depth + 1) : undefined)
    }
    return branch
  }
  grow(0, words.length, 0)
  return branches
}

/** Gives the root a child for every label, and keeps the cell of STRANGER empty. */
function fillRoot(root: Branch, alphabetSize: number): void {
  const present = new Set(root.labels)
  for (let label = STRANGER; label < FIRST_LABEL + alphabetSize; label++) {
    if (present.has(label)) continue
    root.labels.push(label)
    root.entries.push(NO_WORD)
  }
}

/** The sections that describe the entries: weights, costs and kinds. */
function entrySections({ weights, tags, total, entryOf }: EntryTable): ArrayBufferView[] {
  // A word of weight 0 is as unlikely as an unknown character. The bound keeps sums of costs from overflowing.
  const costs = weights.map((weight) => Math.min(MOST_COST, Math.log(total / (weight || weights[NO_WORD]))))
  const bandOf = (entry: number): number =>
    entry <= NUMERAL ? entry : Math.max(2, Math.min(7, Math.floor(12 - costs[entry] / 1.8)))
  return [
    Float64Array.from([...weights, entryOf.length]),
    Int32Array.from(costs, (cost) => Math.round(cost * COST_SCALE)),
    Uint8Array.from(tags, (tag, entry) => (tag << 3) | bandOf(entry)),
  ]
}

/** Compiles words into the binary form. */
export function compileWords(inputs: Iterable<WordInput>): Uint8Array {
  const words = distinctWords(inputs)
  const table = entryTable(words)
  const alphabet = alphabetOf(words)
  const labelOf = new Uint16Array(0x10000)
  alphabet.forEach((unit, i) => (labelOf[unit] = i + FIRST_LABEL))

  // The root is placed first, at ROOT_BASE; then the most visited, so that they lie together in the processor's cache.
  const [root, ...others] = branchesOf(words, table.entryOf, labelOf)
  fillRoot(root, alphabet.length)
  const branches = [root, ...others.sort((a, b) => b.weight - a.weight)]
  const placement = new Placement()
  for (const branch of branches) branch.base = placement.place(branch.labels)

  // Any base plus any label stays inside, so that walking needs no test of bounds.
  const cells = new Int32Array(2 * (placement.reach + alphabet.length + FIRST_LABEL))
  for (const { base, labels, entries, below } of branches) {
    labels.forEach((label, i) => {
      cells[2 * (base + label)] = below[i]?.base ?? 0
      cells[2 * (base + label) + 1] = (entries[i] << 16) | label
    })
  }
  cells[2 * (ROOT_BASE + STRANGER) + 1] = 0
  return writeContainer(DICTIONARY_FILE, [Uint16Array.from(alphabet), cells, ...entrySections(table)])
}
