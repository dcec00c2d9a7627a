import { writeFileSafely } from '../src/corpus/write.js'
import { trainShippedModels } from './models.js'

const files = process.argv.slice(2)
if (files.length === 0) {
  console.error('Usage: npm run models -- gcdt-train.txt gcdt-dev.txt')
  process.exit(2)
}
for (const [name, bytes] of Object.entries(await trainShippedModels(files)))
  await writeFileSafely(`dicts/${name}`, bytes)
console.log('Wrote dicts/hmm.qcm and dicts/pointwise.qcm; npm run build ships them.')
