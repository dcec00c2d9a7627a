import { loadEngine } from '../../adapters/engines.js'
import { describeSearchPromises } from '../support/promise-suite.js'

for (const name of ['bm25']) describeSearchPromises(name, await loadEngine(name))
