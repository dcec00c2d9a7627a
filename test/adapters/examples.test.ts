import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { root } from '../support/cli.js'
import { runExamplesOf } from '../support/doc-examples.js'

test.each([
  ['lunr/search.js', '台北夜市: 夜市裡的小吃很多，飯後來一杯<mark>烏龍茶</mark>'],
  ['flexsearch/search.js', '无线<mark>耳机</mark>: 主动<mark>降噪</mark>'],
  ['flexsearch/worker.js', "[ 'city' ]"],
  ['minisearch/search.js', '备份<mark>数据</mark>库'],
])('examples/%s puts the best hit first', (example, expected) => {
  const output = execFileSync(process.execPath, [`examples/${example}`], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  })
  expect(output.split('\n')[0]).toContain(expected)
})

test.each(['lunr', 'flexsearch', 'minisearch'])('the examples of docs/%s.md run', (host) =>
  runExamplesOf(`docs/${host}.md`),
)
