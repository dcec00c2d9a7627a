import { seededRandom, shuffle } from '../random.js'
import { type Sentence, sentence } from '../segment/sentence.js'

/** Sentences as their words. */
export type Corpus = readonly (readonly string[])[]

export interface TrainingOptions<Base> {
  /** A model to go on from. */
  base?: Base
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void
}

/** Prepares a sentence of a corpus as cutting would, and tells which gaps its words have cut. Valid until the next call. */
export function labelled(words: readonly string[]): { sentence: Sentence; isCut(gap: number): boolean } {
  sentence.prepare(words.join(''))
  const wordEnds = new Set<number>()
  let end = 0
  for (const word of words) wordEnds.add((end += word.length))
  return { sentence, isCut: (gap) => wordEnds.has(sentence.starts[gap]) }
}

/** Sets a seeded share of the sentences aside. */
export function holdBack(corpus: Corpus, share: number, seed: number): { kept: Corpus; heldBack: Corpus } {
  const shuffled = shuffle([...corpus], seededRandom(seed))
  const count = Math.floor(corpus.length * share)
  return { kept: shuffled.slice(count), heldBack: shuffled.slice(0, count) }
}
