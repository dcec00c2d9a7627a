import type { EditableDictionary } from '../dictionary/dictionary.js'
import { QieciError } from '../errors.js'
import { bestMatch } from './algorithms/best-match.js'
import { bimm } from './algorithms/bimm.js'
import { fmm } from './algorithms/fmm.js'
import { hmm } from './algorithms/hmm.js'
import { hybrid } from './algorithms/hybrid.js'
import { leastCut } from './algorithms/least-cut.js'
import { maxprob } from './algorithms/maxprob.js'
import { nshortest } from './algorithms/nshortest.js'
import { pointwise } from './algorithms/pointwise.js'
import { rmm } from './algorithms/rmm.js'
import { self } from './algorithms/self.js'
import type { LoadedModel, ModelKind } from './model.js'

export interface Algorithm {
  /** Fills the `wordEnds` of the shared `sentence`, which is not empty, and returns their number. The model is of the row's kind. */
  cut(dictionary: EditableDictionary, model: LoadedModel): number
  dictionary: boolean
  model?: ModelKind
  /** It learns from the text, so a long one must not be handed over in blocks. */
  wholeText?: boolean
}

export const ALGORITHM_NAMES = [
  'fmm',
  'rmm',
  'bimm',
  'least-cut',
  'best-match',
  'maxprob',
  'nshortest',
  'hmm',
  'hybrid',
  'self',
  'pointwise',
] as const
export type AlgorithmName = (typeof ALGORITHM_NAMES)[number]

export const DEFAULT_ALGORITHM: AlgorithmName = 'pointwise'

const ALGORITHMS: Record<AlgorithmName, Algorithm> = {
  fmm: { cut: fmm, dictionary: true },
  rmm: { cut: rmm, dictionary: true },
  bimm: { cut: bimm, dictionary: true },
  'least-cut': { cut: leastCut, dictionary: true },
  'best-match': { cut: bestMatch, dictionary: true },
  maxprob: { cut: maxprob, dictionary: true },
  nshortest: { cut: nshortest, dictionary: true },
  hmm: { cut: hmm, dictionary: false, model: 'hmm' },
  hybrid: { cut: hybrid, dictionary: true, model: 'hmm' },
  self: { cut: self, dictionary: false, wholeText: true },
  pointwise: { cut: pointwise, dictionary: true, model: 'pointwise' },
}

export function algorithmNamed(name: string): Algorithm {
  if (Object.hasOwn(ALGORITHMS, name)) return ALGORITHMS[name as AlgorithmName]
  throw new QieciError(
    'UNKNOWN_ALGORITHM',
    `there is no algorithm "${String(name)}"; choose one of ${ALGORITHM_NAMES.join(', ')}`,
  )
}
