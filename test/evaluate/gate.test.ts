import { expect, test } from 'vitest'
import { checkGate, evaluateSegmentation } from '../../src/evaluate/index.js'

test('checkGate compares with a number and with an earlier evaluation', async () => {
  const run = (dictionary) => evaluateSegmentation([['长江', '大桥']], { algorithms: ['fmm'], dictionary })
  const [good, poor] = [await run(['长江', '大桥']), await run(['长江'])]
  await expect(checkGate(good, { against: poor, failBelow: { f1: 1 } })).resolves.toBeUndefined()
  await expect(checkGate(poor, { against: good })).rejects.toThrow('fmm has f1 0.4000, below 1.0000 in the saved run')
  await expect(checkGate(good, { failBelow: { unknownRecall: 0.5 } })).rejects.toThrow('fmm has no unknownRecall')
  await expect(checkGate(good, {})).rejects.toMatchObject({ code: 'BAD_OPTION' })
})
