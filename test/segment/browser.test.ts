import { expect, test } from 'vitest'
import { createSegmenter, loadDictionary } from '../../src/index.js'
import { ALGORITHM_NAMES } from '../../src/segment/algorithms.js'
import { launchBrowser, serveFolder, withoutBrowser } from '../support/browser.js'
import { root } from '../support/cli.js'

const TEXT = '中國在比賽中取得了勝利，邓浩宇买了3件T恤和iPhone15。'

test.skipIf(withoutBrowser)(
  'in Chromium every algorithm cuts as in Node (needs Chromium)',
  async ({ onTestFinished }) => {
    const [browser, server] = [await launchBrowser(), await serveFolder(root)]
    onTestFinished(async () => {
      await browser.close()
      server.close()
    })
    const page = await browser.newPage()
    await page.goto(`${server.url}/package.json`)
    // A string, so that the test runner does not rewrite the import.
    const result = await page.evaluate(`(async () => {
    const { createSegmenter, highlight, loadDictionary } = await import('/dist/browser/index.js')
    const codeOf = (work) => Promise.resolve().then(work).catch((error) => error.code)
    const dictionary = await loadDictionary('/dist/data/small.qcd')
    return {
      cuts: ${JSON.stringify(ALGORITHM_NAMES)}.map((algorithm) => createSegmenter({ algorithm, dictionary }).cut('${TEXT}')),
      marks: highlight('網絡設定', '网络'),
      errors: [await codeOf(() => createSegmenter()), await codeOf(() => loadDictionary('/no-such.qcd'))],
    }
  })()`)
    const dictionary = await loadDictionary('dist/data/small.qcd')
    expect(result).toEqual({
      cuts: ALGORITHM_NAMES.map((algorithm) => createSegmenter({ algorithm, dictionary }).cut(TEXT)),
      marks: [{ start: 0, end: 2 }],
      errors: ['BAD_OPTION', 'NOT_FOUND'],
    })
  },
)
