import type { Dictionary, EditableDictionary } from '../dictionary/dictionary.js'
import { QieciError } from '../errors.js'
import { checkCount, checkOptionNames } from '../options.js'
import { hashText } from '../random.js'
import { isCommonHan } from '../text/fold-character.js'
import { type Algorithm, type AlgorithmName, algorithmNamed } from './algorithms.js'
import { shortestPaths } from './algorithms/nshortest.js'
import type { LoadedModel } from './model.js'
import { sentence } from './sentence.js'
import { type Token, tokensOf } from './tokens.js'
import { pinUserWords, type WordSource } from './user-words.js'

export interface Path {
  words: string[]
  /** The number of words, or with `weighted` the sum of their −log probabilities. */
  length: number
}

export interface Segmenter {
  readonly algorithm: AlgorithmName
  /** Changes take effect at the next cut. Unless one was passed in, it is this segmenter's alone. */
  readonly dictionary: Dictionary
  /** Differs between segmenters that may cut differently. */
  readonly fingerprint: string
  /** The pieces of the text, spaces and punctuation included: joined, they give it back exactly. */
  cut(text: string): string[]
  tokenize(text: string): Token[]
  /** Up to `count` ways to cut the text into the dictionary's words, shortest first. */
  paths(text: string, count: number, options?: { weighted?: boolean }): Path[]
}

export interface SegmenterParts {
  algorithm: AlgorithmName
  dictionary: EditableDictionary
  userWords?: EditableDictionary
  model?: LoadedModel
}

/** A long text is cut in blocks of about this many characters, so that the working arrays stay in the cache. */
const BLOCK = 4096

/** Half of all pieces are one character, and sharing those strings saves making them. */
const singleCharacters = /* @__PURE__ */ new Array<string | undefined>(0x10000)

/** The end of a line or a sentence, before a character that cannot belong to what precedes it. */
function blockEnd(text: string, from: number): number {
  for (let at = from + BLOCK; at < text.length; at++) {
    const before = text.charCodeAt(at - 1)
    if ((before === 0x0a || before === 0x3002) && isCommonHan(text.charCodeAt(at))) return at
  }
  return text.length
}

function checkText(text: unknown): void {
  if (typeof text !== 'string')
    throw new QieciError('BAD_INPUT', `the text to cut must be a string, not ${text === null ? 'null' : typeof text}`)
}

export class LatticeSegmenter implements Segmenter {
  readonly algorithm: AlgorithmName
  readonly dictionary: EditableDictionary
  private readonly method: Algorithm
  private readonly userWords: EditableDictionary | undefined
  private readonly model: LoadedModel | undefined
  private readonly pinned: WordSource[]

  constructor({ algorithm, dictionary, userWords, model }: SegmenterParts) {
    this.algorithm = algorithm
    this.method = algorithmNamed(algorithm)
    this.dictionary = dictionary
    this.userWords = userWords
    this.model = model
    this.pinned = userWords ? [dictionary.added, userWords] : [dictionary.added]
  }

  get fingerprint(): string {
    const parts = [this.dictionary.fingerprint, this.userWords?.fingerprint, this.model?.checksum]
    return `${this.algorithm}-${hashText(parts.join()).toString(16)}`
  }

  // The methods are bound, so that they can be handed to a host as its tokenizer.
  readonly cut = (text: string): string[] => {
    checkText(text)
    const firstEnd = this.endOfBlock(text, 0)
    const words = this.wordsOf(text, 0, firstEnd)
    for (let from = firstEnd, to = from; from < text.length; from = to) {
      to = this.endOfBlock(text, from)
      for (const word of this.wordsOf(text, from, to)) words.push(word)
    }
    return words
  }

  readonly tokenize = (text: string): Token[] => tokensOf(this.cut(text))

  readonly paths = (text: string, count: number, options: { weighted?: boolean } = {}): Path[] => {
    checkText(text)
    checkOptionNames(options, ['weighted'], 'paths')
    this.prepare(text, 0, text.length)
    const paths = shortestPaths(this.dictionary, checkCount(count, 'the number of paths'), options.weighted ?? false)
    return paths.map(({ wordEnds, length }) => {
      const ends = wordEnds.length > 0 || text === '' ? wordEnds.map((end) => sentence.starts[end]) : [text.length]
      return { words: ends.map((end, i) => text.slice(ends[i - 1], end)), length }
    })
  }

  private endOfBlock(text: string, from: number): number {
    return this.method.wholeText ? text.length : blockEnd(text, from)
  }

  private prepare(text: string, from: number, to: number): void {
    sentence.prepare(text, from, to)
    if (this.userWords || this.dictionary.added.weights.size > 0) pinUserWords(sentence, this.pinned)
  }

  private cutBlock(text: string, from: number, to: number): number {
    this.prepare(text, from, to)
    if (sentence.length > 0) return this.method.cut(this.dictionary, this.model as LoadedModel)
    // Text that folds to nothing is one piece.
    sentence.wordEnds[0] = 0
    return to > from ? 1 : 0
  }

  private wordsOf(text: string, from: number, to: number): string[] {
    const count = this.cutBlock(text, from, to)
    const { starts, wordEnds } = sentence
    const words = new Array<string>(count)
    const singles = singleCharacters
    for (let i = 0, start = from; i < count; i++) {
      const end = starts[wordEnds[i]]
      words[i] = end - start === 1 ? (singles[text.charCodeAt(start)] ??= text[start]) : text.slice(start, end)
      start = end
    }
    return words
  }
}
