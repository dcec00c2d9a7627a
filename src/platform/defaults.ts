import { EditableDictionary } from '../dictionary/dictionary.js'
import { Trie } from '../dictionary/trie.js'
import { type LoadedModel, type ModelKind, parseModel } from '../segment/model.js'
import { defaultDictionaryFile, defaultModelFile } from './data.js'

let trie: Trie | undefined
const models: Partial<Record<ModelKind, LoadedModel>> = {}

/** A new dictionary each time, over one trie that is read once. */
export function defaultDictionary(): EditableDictionary {
  if (!trie) {
    const { bytes, file } = defaultDictionaryFile()
    trie = new Trie(bytes, file)
  }
  return new EditableDictionary(trie)
}

export function defaultModel(kind: ModelKind): LoadedModel {
  if (!models[kind]) {
    const { bytes, file } = defaultModelFile(kind)
    models[kind] = parseModel(bytes, file)
  }
  return models[kind]
}
