import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { cutByFeatures } from '../gap-features.js'
import type { PointwiseModel } from '../pointwise-model.js'
import type { Sentence } from '../sentence.js'

/** A linear model decides each gap by itself. */
export function pointwise(sentence: Sentence, dictionary: EditableDictionary, model: PointwiseModel): number {
  return cutByFeatures(sentence, dictionary, model.vocabulary, model.weights)
}
