import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { qieci } from './support/cli.js'

// Everything listed here is promised to users: add with care, and never remove.

const EXPORTS = {
  '.': [
    'QieciError',
    'createDictionary',
    'createSegmenter',
    'highlight',
    'highlightHtml',
    'loadDictionary',
    'loadModel',
    'snippet',
  ],
  './lunr': ['chinese'],
  './flexsearch': ['chinese'],
  './minisearch': ['chinese'],
  './elasticsearch': ['chinese'],
  './evaluate': ['checkGate', 'evaluateRetrieval', 'evaluateSegmentation'],
}

const require = createRequire(import.meta.url)
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))

test('the entry points', () =>
  expect(Object.keys(exports)).toEqual([...Object.keys(EXPORTS), './data/*', './package.json']))

test.each(Object.entries(EXPORTS))('%s has the same names through import and require', async (entry, names) => {
  const { node, default: fallback } = exports[entry].import
  expect(Object.keys(await import(`../${node ?? fallback}`)).sort()).toEqual(names)
  expect(Object.keys(require(`qieci${entry.slice(1)}`)).sort()).toEqual(names)
})

test("each adapter's members", () => {
  const members = ['lunr', 'flexsearch', 'minisearch', 'elasticsearch'].map(
    (host) =>
      `${host}: ${Object.keys(require(`qieci/${host}`).chinese())
        .sort()
        .join(' ')}`,
  )
  expect(members).toMatchInlineSnapshot()
})

test("an error from one entry point is another's QieciError", () => {
  expect(() => require('qieci/lunr').chinese({ terms: 'x' })).toThrow(require('qieci').QieciError)
})

test("the commands and their flags, each command's help with an example", () => {
  const lines = []
  const visit = (command) => {
    const { stdout } = qieci([...command, '--help'])
    expect(stdout, command.join(' ')).toMatch(/Examples?:\n.*qieci /)
    const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)]
      .map(([, flag]) => flag)
      .filter((flag) => flag !== '--help')
    lines.push(['qieci', ...command, ...flags.sort()].join(' '))
    const listed = /^Commands:\n((?: .*\n)+)/m.exec(stdout)?.[1] ?? ''
    for (const [, name] of listed.matchAll(/^ {2}(\w+)/gm)) if (name !== 'help') visit([...command, name])
  }
  visit([])
  expect(lines).toMatchInlineSnapshot()
})
