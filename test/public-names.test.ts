import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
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
  expect(Object.keys(await import(resolve(node ?? fallback))).sort()).toEqual(names)
  expect(Object.keys(require(`qieci${entry.slice(1)}`)).sort()).toEqual(names)
})

test("each adapter's members", () => {
  const members = ['lunr', 'flexsearch', 'minisearch', 'elasticsearch'].map(
    (host) =>
      `${host}: ${Object.keys(require(`qieci/${host}`).chinese())
        .sort()
        .join(' ')}`,
  )
  expect(members).toMatchInlineSnapshot(`
    [
      "lunr: highlight highlightHtml load plugin search snippet",
      "flexsearch: check highlight highlightHtml options search snippet",
      "minisearch: check highlight highlightHtml options search snippet suggest",
      "elasticsearch: highlight highlightHtml ingest mappings prepare query search snippet",
    ]
  `)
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
  expect(lines).toMatchInlineSnapshot(`
    [
      "qieci --version",
      "qieci cut --algorithm --dict --encoding --json --model --user-dict",
      "qieci search --algorithm --api-key --ca-file --dict --elasticsearch --encoding --engine --exclude --id-column --include --index --json --limit --match --model --password --prefix --terms --text-column --title-column --url-column --user --user-dict",
      "qieci index --algorithm --allow-failures --api-key --base-url --bulk-out --ca-file --clean-urls --delete --dict --elasticsearch --encoding --exclude --format --id-column --include --index --json --model --out --password --port --serve --terms --text-column --title-column --update --url-column --user --user-dict",
      "qieci eval",
      "qieci eval retrieval --against --algorithm --api-key --baseline --ca-file --csv --dict --elasticsearch --encoding --engine --exclude --fail-below --id-column --include --json --labels --match --max-queries --metric --model --password --queries --queries-csv --report --runs --seed --segmenter --synthetic --terms --text-column --title-column --tolerance --url-column --user --user-dict",
      "qieci eval segmentation --against --algorithm --csv --dict --encoding --errors --fail-below --json --known --model --predicted --report --seed --segmenter --tolerance --user-dict",
      "qieci train --algorithm --continue --dict --encoding --hold-back --json --model --out --passes --seed",
      "qieci discover --all --dict --encoding --exclude --id-column --include --json --limit --max-length --min-count --out --scorer --text-column --title-column --url-column --user-dict",
      "qieci dict",
      "qieci dict compile --encoding --out --with-default",
      "qieci dict merge --encoding --out --with-default",
      "qieci dict trim --encoding --limit --out --with-default",
      "qieci dict lookup --dict --encoding --json --user-dict",
    ]
  `)
})
