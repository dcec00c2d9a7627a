import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readGold } from '../src/corpus/gold.js'
import { writeFileSafely } from '../src/corpus/write.js'
import { trainHmm } from '../src/learn/train-hmm.js'
import { trainPointwise } from '../src/learn/train-pointwise.js'
import { dictionaryFrom } from '../src/platform/load.js'
import { seededRandom } from '../src/random.js'
import { augmented, listedText } from './augment.js'

// Rebuilds the shipped models from the corpus files named, and the project's own sentences.

const SEED = 1

const given = process.argv.slice(2)
if (given.length === 0) {
  console.error('Usage: npm run models -- gcdt-train.txt gcdt-dev.txt')
  process.exit(2)
}
const own = readdirSync('dicts/sentences')
  .sort()
  .map((name) => join('dicts/sentences', name))
const sentences = (await Promise.all([...given, ...own].map((file) => readGold(file)))).flat()
const corpus = [...sentences, ...augmented(sentences, seededRandom(SEED))]
const dictionaries = ['default', 'small'].map((name) => dictionaryFrom(readFileSync(`dist/data/${name}.qcd`)))

await writeFileSafely('dicts/hmm.qcm', trainHmm([...corpus, ...listedText(seededRandom(SEED))]))
await writeFileSafely('dicts/pointwise.qcm', trainPointwise(corpus, { dictionaries, seed: SEED }))
console.log('Wrote dicts/hmm.qcm and dicts/pointwise.qcm; npm run build ships them.')
