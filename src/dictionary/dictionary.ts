import { QieciError } from '../errors.js'
import { LIMITS } from '../limits.js'
import { hashText } from '../random.js'
import { CONTINUES, fold, FoldedText } from '../text/folded-text.js'
import { foldedEntry } from './entries.js'
import { NO_WORD, ROOT_BASE, type Trie } from './trie.js'
import type { WordEntry } from './word-line.js'
import { WordTree, type WordVisitor } from './word-tree.js'

/** A set of words with weights. Spelling does not matter: every method folds what it is given. */
export interface Dictionary extends Iterable<WordEntry> {
  readonly size: number
  has(word: string): boolean
  /** Whether some word begins with `prefix`, or is it. */
  hasPrefix(prefix: string): boolean
  /** The words that start at an offset of a text, shortest first, as they are spelled there. */
  wordsAt(text: string, start?: number): string[]
  weightOf(word: string): number | undefined
  /** Adds a user's word, which from then on stays whole. Where two overlap, length and then weight decide. */
  add(word: string, weight?: number): this
  delete(word: string): boolean
}

const BRAND = Symbol.for('qieci.dictionary')
const scratch = /* @__PURE__ */ new FoldedText()

/** A compiled trie, which many dictionaries may share, with one dictionary's own changes on top. */
export class EditableDictionary implements Dictionary {
  /** The trie's cells until a compiled word is deleted, and then a copy: cutting never has to look for deletions. */
  cells: Int32Array
  readonly added = new WordTree()
  size: number
  /** A hash of the changes that does not depend on their order. */
  private changes = 0

  constructor(readonly trie: Trie) {
    this.cells = trie.cells
    this.size = trie.size
    Object.defineProperty(this, BRAND, { value: true })
  }

  /** True also for one made by another entry point's copy of this class. */
  static is(value: unknown): value is EditableDictionary {
    return typeof value === 'object' && value !== null && BRAND in value
  }

  get fingerprint(): string {
    return `${this.trie.checksum}:${this.changes}`
  }

  has(word: string): boolean {
    return this.weightOf(word) !== undefined
  }

  weightOf(word: string): number | undefined {
    const folded = fold(word).trim()
    const entry = this.entryAt(this.trie.cellOf(folded))
    return this.added.weights.get(folded) ?? (entry === NO_WORD ? undefined : this.trie.weights[entry])
  }

  hasPrefix(prefix: string): boolean {
    const folded = fold(prefix)
    if (folded === '') return this.size > 0
    const cell = this.trie.cellOf(folded)
    return this.added.hasPrefix(folded) || (cell !== 0 && (this.cells === this.trie.cells || this.leadsToWord(cell)))
  }

  wordsAt(text: string, start = 0): string[] {
    const { units, length, flags, starts } = scratch.load(text.slice(start, start + 2 * LIMITS.word))
    const ends = new Set<number>()
    this.visitWordsAt(units, 0, length, (end) => flags[end] & CONTINUES || ends.add(starts[end]))
    return [...ends].sort((a, b) => a - b).map((end) => text.slice(start, start + end))
  }

  add(word: string, weight?: number): this {
    const entry = foldedEntry({ word, weight })
    if (entry.word === '') throw new QieciError('BAD_DICTIONARY', 'a word cannot be empty')
    const known = this.weightOf(entry.word)
    const kept = weight ?? known ?? entry.weight
    if (known === undefined) this.size++
    this.forgetAdded(entry.word)
    this.added.set(entry.word, kept)
    this.changes ^= hashText(`+${entry.word} ${kept}`)
    return this
  }

  delete(word: string): boolean {
    if (!this.has(word)) return false
    const folded = fold(word).trim()
    this.forgetAdded(folded)
    const cell = this.trie.cellOf(folded)
    if (this.entryAt(cell) !== NO_WORD) {
      if (this.cells === this.trie.cells) this.cells = this.cells.slice()
      this.cells[2 * cell + 1] &= 0xffff
      this.changes ^= hashText(`-${folded}`)
    }
    this.size--
    return true
  }

  /** Words come folded, in no particular order. */
  *[Symbol.iterator](): Iterator<WordEntry> {
    for (const [cell, entry] of this.trie.words()) {
      if (this.entryAt(cell) !== NO_WORD && !this.added.weights.has(entry.word)) yield entry
    }
    for (const [word, weight] of this.added.weights) yield { word, weight }
  }

  /** Visits compiled words, then added ones. */
  visitWordsAt(units: Uint16Array, from: number, to: number, visit: WordVisitor): void {
    const { cells, trie, added } = this
    for (let at = from, base = ROOT_BASE; at < to;) {
      const label = trie.labels[units[at++]]
      const cell = base + label
      if ((cells[2 * cell + 1] & 0xffff) !== label) break
      const entry = this.entryAt(cell)
      if (entry !== NO_WORD) visit(at, trie.weights[entry])
      base = cells[2 * cell]
    }
    added.visitWordsAt(units, from, to, visit)
  }

  private entryAt(cell: number): number {
    return this.cells[2 * cell + 1] >>> 16
  }

  private leadsToWord(cell: number): boolean {
    if (this.entryAt(cell) !== NO_WORD) return true
    for (const child of this.trie.childrenOf(cell)) if (this.leadsToWord(child)) return true
    return false
  }

  private forgetAdded(folded: string): void {
    const weight = this.added.weights.get(folded)
    if (weight !== undefined) this.changes ^= hashText(`+${folded} ${weight}`)
    this.added.delete(folded)
  }
}
