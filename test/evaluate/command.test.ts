import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { describe, expect, test } from 'vitest'
import { qieci, root, scratchFolder } from '../support/cli.js'
import { runExamplesOf } from '../support/doc-examples.js'
import { EXAMPLE_SET, folderWith, jsonLines } from './support.js'

const retrieval = (input, flags, options) =>
  qieci(['eval', 'retrieval', input, ...flags.split(' ').filter(Boolean)], options)

test('with no flags it compares everything, and ends with a recommendation', () => {
  const { status, stdout } = retrieval('examples/relevance', '')
  expect(status).toBe(0)
  expect(stdout).toMatch(/^relevance: 70 documents, 56 labelled queries\n/)
  expect(stdout.match(/ bm25 /g)).toHaveLength(11 * 2 + 3 * 2 + 2)
  expect(stdout.trim().split('\n\n').at(-1)).toMatch(/^(Keep|Use) [^]*noise/)
})

test('a folder of pages gets synthetic queries, marked as such in every output', () => {
  const cwd = scratchFolder()
  const pages = join(root, 'examples/pages')
  expect(retrieval(pages, '--algorithm fmm,rmm --csv out.csv', { cwd }).stdout).toMatch(
    /synthetic queries[^]*synthetic/,
  )
  expect(parse(readFileSync(join(cwd, 'out.csv')), { columns: true, bom: true })[0].synthetic).toBe('yes')
  expect(JSON.parse(retrieval(pages, '--algorithm fmm --json').stdout).synthetic).toBe(true)
})

test('flaws are reported on standard error and in the JSON', () => {
  const cwd = folderWith({ 'labels.csv': '地铁,shanghai-metro\n地铁,gone\n' })
  const { stdout, stderr } = retrieval(
    join(EXAMPLE_SET, 'corpus.jsonl'),
    '--labels labels.csv --algorithm fmm --json',
    { cwd },
  )
  expect(stderr).toMatch(/warning: .*"gone" \(labels.csv, line 2\)/)
  expect(JSON.parse(stdout).problems).toMatchObject([{ kind: 'unknownDocument', count: 1 }])
})

test('takes segmenters as ES or CommonJS modules, and writes a run file for each system', () => {
  const cwd = folderWith({
    'each.mjs': 'export const cut = (text) => [...text]',
    'whole.cjs': 'module.exports = (text) => [text]',
  })
  const flags = '--algorithm characters --terms words --segmenter each.mjs --segmenter whole.cjs --runs runs --json'
  const { results } = JSON.parse(retrieval(EXAMPLE_SET, flags, { cwd }).stdout)
  expect(results.at(-1)).toMatchObject({ algorithm: 'whole.cjs', versusBaseline: { verdict: 'worse' } })
  const runs = ['characters', 'each.mjs', 'whole.cjs'].map((name) => `${name}.words.bm25.run`)
  expect(readdirSync(join(cwd, 'runs'))).toEqual([...runs, 'qrels.txt'].sort())
})

test('queries and ids stay text in a spreadsheet', () => {
  const texts = ['=1+1', '+86 电话', '-减', '@某人', '007', '3-4', '2024年1月', 'TRUE']
  const cwd = folderWith({
    'corpus.jsonl': jsonLines([{ id: '=A1', text: '电话' }]),
    'labels.jsonl': jsonLines([...texts, '他说"好",\n=再见'].map((query) => ({ query, document: '=A1' }))),
  })
  retrieval('.', '--algorithm fmm --queries-csv out.csv', { cwd })
  const csv = readFileSync(join(cwd, 'out.csv'), 'utf8')
  expect(csv[0]).toBe('\ufeff')
  const rows = parse(csv, { columns: true, bom: true })
  expect(rows.map(({ query }) => query).sort()).toEqual([...texts.map((text) => `'${text}`), '他说"好",\n=再见'].sort())
  expect(rows.map(({ firstHit }) => firstHit)).toContain("'=A1")
})

test('an output never replaces the labels', () => {
  const cwd = folderWith({ 'labels.csv': '地铁,shanghai-metro\n' })
  const { status, stderr } = retrieval(EXAMPLE_SET, '--labels labels.csv --csv ./labels.csv', { cwd })
  expect([status, stderr]).toEqual([2, expect.stringContaining('would be overwritten')])
  expect(readFileSync(join(cwd, 'labels.csv'), 'utf8')).toBe('地铁,shanghai-metro\n')
})

describe('the gate', () => {
  const gate = (flags, options) => retrieval(EXAMPLE_SET, `--algorithm bigrams ${flags}`, options)
  const saved = JSON.parse(readFileSync(join(root, 'test/fixtures/evaluate/results-v1.json'), 'utf8'))
  const against = (content, flags = '') =>
    gate(`--against saved.json ${flags}`, { cwd: folderWith({ 'saved.json': JSON.stringify(content) }) })

  test('fails below a number, and still prints the results', () => {
    expect(gate('--fail-below 50%').status).toBe(0)
    const { status, stdout, stderr } = gate('--fail-below 0.5 --fail-below mrr=0.999 --json')
    expect([status, JSON.parse(stdout).results.length]).toEqual([1, 1])
    expect(stderr).toMatch(/bigrams\/words\/bm25 has mrr 0\.\d{4}, below 0\.999 \[GATE_FAILED\]/)
  })

  test('fails below a saved run, but for the tolerance', () => {
    expect(against(saved)).toMatchObject({ status: 0, stderr: 'The gate passed: 1 score checked.\n' })
    const better = { ...saved, results: saved.results.map((result) => ({ ...result, ndcg10: result.ndcg10 + 0.01 })) }
    expect(against(better)).toMatchObject({ status: 1, stderr: expect.stringContaining('in saved.json [GATE_FAILED]') })
    expect(against(better, '--tolerance 0.02').status).toBe(0)
  })

  test('never passes for want of anything to compare', () => {
    expect(against({ ...saved, results: [] })).toMatchObject({ status: 1, stderr: expect.stringContaining('none of') })
    expect(against({ ...saved, version: 2 }).stderr).toContain('UNSUPPORTED_VERSION')
    expect(against([]).stderr).toContain('BAD_INPUT')
    expect(gate('--fail-below ndcg=0.5').status).toBe(2)
    expect(gate('--fail-below 75').status).toBe(2)
  })
})

test('eval segmentation prints scores and errors, and has the gate too', () => {
  const cwd = folderWith({ 'gold.txt': '南京市 长江 大桥\n', 'out.txt': '南京 市长 江 大桥\n' })
  const { status, stdout } = qieci('eval segmentation gold.txt --predicted out.txt --fail-below 90%'.split(' '), {
    cwd,
  })
  expect(stdout).toMatch(/out.txt +28\.6 .* 25\.0 +33\.3[^]*1 +南京市\/长江 → 南京\/市长\/江/)
  expect(status).toBe(1)
})

test('the examples of docs/evaluation.md run', () => runExamplesOf('docs/evaluation.md'))
