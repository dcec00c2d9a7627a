import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { trainShippedModels } from '../../dicts/models.js'
import { sharedPath, testWithShared } from '../support/shared.js'

testWithShared('the documented command gives the shipped models again', async () => {
  const models = await trainShippedModels(
    ['train', 'dev'].map((part) => sharedPath(`data/segmentation/gcdt-${part}.txt`)),
  )
  const same = Object.entries(models).map(([name, bytes]) => [name, readFileSync(`dicts/${name}`).equals(bytes)])
  expect(same).toEqual([
    ['hmm.qcm', true],
    ['pointwise.qcm', true],
  ])
})
