import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { scoreGaps } from '../gap-features.js'
import type { PointwiseModel } from '../pointwise-model.js'
import type { Sentence } from '../sentence.js'

/** A linear model decides each gap by itself. */
export function pointwise(sentence: Sentence, dictionary: EditableDictionary, model: PointwiseModel): number {
  const { length, wordEnds } = sentence
  const scores = scoreGaps(sentence, dictionary, model.vocabulary, model.weights)
  let count = 0
  for (let gap = 1; gap < length; gap++) {
    // Written without a branch, which the processor would guess wrong half the time.
    wordEnds[count] = gap
    count += -scores[gap] >>> 31
  }
  wordEnds[count] = length
  return count + 1
}
