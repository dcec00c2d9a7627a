import hmm from '../../dicts/hmm.qcm'
import pointwise from '../../dicts/pointwise.qcm'
import { QieciError } from '../errors.js'
import type { ModelKind } from '../segment/model.js'
import type { DataFile } from './data.js'

export { fetchBytes as readBytes } from './fetch-bytes.js'

export function defaultDictionaryFile(): DataFile {
  throw new QieciError(
    'BAD_OPTION',
    'outside Node no dictionary loads by itself; serve qieci/data/small.qcd and pass { dictionary: await loadDictionary(url) }',
  )
}

/** The models are small enough to travel with `createSegmenter`, so that it cuts as it does in Node. */
export function defaultModelFile(kind: ModelKind): DataFile {
  const binary = atob(kind === 'hmm' ? hmm : pointwise)
  return { bytes: new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i)) }
}
