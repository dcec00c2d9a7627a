import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { evaluateRetrieval, evaluateSegmentation } from '../../src/evaluate/index.js'
import { launchBrowser, withoutBrowser } from '../support/browser.js'
import { scratchFolder } from '../support/cli.js'
import { EXAMPLE_SET } from './support.js'

describe.skipIf(withoutBrowser)('the report (needs Chromium)', () => {
  let browser
  beforeAll(async () => void (browser = await launchBrowser()))
  afterAll(() => browser?.close())

  /** `faults` collects errors, dialogs and every request besides the page's own. */
  async function open(evaluate, input, options) {
    const report = join(scratchFolder(), 'report.html')
    const evaluation = await evaluate(input, { ...options, report })
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    const faults = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => faults.push(message.text()))
    page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss())
    page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()))
    await page.goto(pathToFileURL(report).href)
    return { page, faults, evaluation, texts: (selector) => page.locator(selector).allTextContents() }
  }

  const several = { algorithms: ['pointwise', 'characters', 'bigrams'], terms: ['ngrams', 'words'] }

  test('shows the recommendation, four charts and a table that sorts by value', async () => {
    const { page, faults, evaluation, texts } = await open(evaluateRetrieval, EXAMPLE_SET, several)
    expect(await texts('.recommendation')).toEqual([evaluation.recommendation])
    expect(await page.locator('svg circle').count()).toBe(4 * 5)
    expect(await texts('td.deciding')).toEqual(evaluation.results.map(({ ndcg10 }) => ndcg10.toFixed(3)))

    const bySize = evaluation.results.toSorted((a, b) => b.indexBytes - a.indexBytes).map(({ terms }) => terms)
    await page.getByRole('button', { name: 'Index' }).click()
    expect(await texts('td:nth-child(2)')).toEqual(bySize)
    await page.keyboard.press('Enter')
    expect(await texts('td:nth-child(2)')).toEqual(bySize.toReversed())

    await page.getByLabel('Metric').selectOption('MRR')
    expect((await texts('svg title'))[0]).toContain(evaluation.results[0].mrr.toFixed(3))
    expect(faults).toEqual([])
  })

  test('sets two chosen systems side by side, and fits a phone', async () => {
    const { page, texts } = await open(evaluateRetrieval, EXAMPLE_SET, several)
    await page.getByLabel('First system').selectOption('characters/words/bm25')
    await page.getByLabel('Second system').selectOption('bigrams/words/bm25')
    const gaps = (await texts('.scores')).map((text) => text.split(' against ').reduce((a, b) => Math.abs(a - b)))
    expect(gaps.length).toBeGreaterThan(3)
    expect(gaps).toEqual(gaps.toSorted((a, b) => b - a))

    const query = page.locator('details', { has: page.locator('.query', { hasText: /^膝盖痛$|^买票$/ }) }).first()
    const [first, second] = await query.locator('.side').all()
    expect(await first.locator('.cut span').allTextContents()).toEqual(['买', '票'])
    expect(await second.locator('.cut span').allTextContents()).toEqual(['买票'])
    expect(await first.locator('li.relevant').count()).toBeGreaterThan(0)
    expect(await second.textContent()).toContain('No result')

    await page.setViewportSize({ width: 375, height: 700 })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)
  })

  test('markup in queries, documents and ids stays text', async () => {
    const markup = `</script><!--<img src=x onerror="alert(1)">$&`
    const documents = [{ id: markup, title: markup, text: '<b>海边</b>' }]
    const labels = [{ query: '海<i>', document: markup }]
    const options = { algorithms: ['characters', 'bigrams'], terms: ['words'] }
    const { page, faults, texts } = await open(evaluateRetrieval, { documents, labels }, options)
    expect(await texts('.query')).toEqual(['海<i>'])
    expect(await texts('ol li > :not(.grade)')).toEqual([markup, markup, '<b>海边</b>'])
    expect(await page.locator('img, b, i').count()).toBe(0)
    expect(faults).toEqual([])
  })

  test('draws one system with a perfect score', async () => {
    const input = { documents: [{ id: 1, text: '上海' }], labels: [{ query: '上海', document: 1 }] }
    const { page, faults } = await open(evaluateRetrieval, input, { algorithms: ['characters'] })
    expect(await page.locator('svg circle').count()).toBe(3)
    expect(faults).toEqual([])
  })

  test('shows a segmentation with the errors of each algorithm', async () => {
    const options = { algorithms: ['fmm', 'characters'], dictionary: ['长江', '大桥'] }
    const { page, faults, texts } = await open(evaluateSegmentation, [['长江', '大桥']], options)
    expect(await texts('td.deciding')).toEqual(['100.0', '0.0'])
    await page.getByLabel('Algorithm').selectOption('characters')
    expect(await texts('#errors tbody tr:first-child .cut span')).toEqual(['长江', '长', '江'])
    expect(faults).toEqual([])
  })
})
