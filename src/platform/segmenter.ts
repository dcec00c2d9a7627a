import { type Dictionary, EditableDictionary } from '../dictionary/dictionary.js'
import { foldedEntry, type WordInput } from '../dictionary/entries.js'
import { QieciError } from '../errors.js'
import { checkOptionNames } from '../options.js'
import { type AlgorithmName, algorithmNamed, DEFAULT_ALGORITHM } from '../segment/algorithms.js'
import { type LoadedModel, type Model, parseModel } from '../segment/model.js'
import { LatticeSegmenter, type Segmenter } from '../segment/segmenter.js'
import { defaultDictionary, defaultModel } from './defaults.js'
import { bytesOf, dictionaryFrom, type DictionarySource } from './load.js'

export interface SegmenterOptions {
  /** `pointwise` by default, or the kind of `model`. */
  algorithm?: AlgorithmName
  /** In place of the default dictionary. */
  dictionary?: Dictionary | DictionarySource
  /** Words that always stay whole. */
  userWords?: Dictionary | DictionarySource
  /** In place of the shipped model: what `loadModel` gives, or a model file's bytes. */
  model?: Model | Uint8Array | ArrayBuffer
}

const asDictionary = (source: Dictionary | DictionarySource): EditableDictionary =>
  EditableDictionary.is(source) ? source : dictionaryFrom(source)

function asModel(source: Model | Uint8Array | ArrayBuffer): LoadedModel {
  const bytes = bytesOf(source)
  if (bytes) return parseModel(bytes)
  if (typeof source === 'object' && source !== null && 'checksum' in source) return source as LoadedModel
  throw new QieciError('BAD_OPTION', "model must be what await loadModel(path) gives, or a model file's bytes")
}

export function createSegmenter(options: SegmenterOptions = {}): Segmenter {
  checkOptionNames(options, ['algorithm', 'dictionary', 'userWords', 'model'], 'createSegmenter')
  const givenModel = options.model === undefined ? undefined : asModel(options.model)
  const algorithm = options.algorithm ?? givenModel?.kind ?? DEFAULT_ALGORITHM
  const needs = algorithmNamed(algorithm)
  if (givenModel && givenModel.kind !== needs.model) {
    const wanted = needs.model ? `needs one of kind ${needs.model}` : 'uses none'
    throw new QieciError(
      'BAD_MODEL',
      `the model is of kind ${givenModel.kind}, but the algorithm ${algorithm} ${wanted}`,
    )
  }
  const model = givenModel ?? (needs.model && defaultModel(needs.model))
  const source = options.dictionary ?? (needs.dictionary ? undefined : [])
  const dictionary = source === undefined ? defaultDictionary() : asDictionary(source)

  // Words from an array join the segmenter's dictionary, where they can be deleted again, unless that is the caller's.
  if (Array.isArray(options.userWords) && dictionary !== source) {
    for (const { word, weight } of (options.userWords as WordInput[]).map(foldedEntry))
      if (word !== '') dictionary.add(word, weight)
    return new LatticeSegmenter({ algorithm, dictionary, model })
  }
  const userWords = options.userWords === undefined ? undefined : asDictionary(options.userWords)
  return new LatticeSegmenter({ algorithm, dictionary, userWords, model })
}
