import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createDictionary, createSegmenter, loadDictionary } from '../../src/index.js'
import { LIMITS } from '../../src/limits.js'
import { cliPath, qieci, root } from '../support/cli.js'
import { runExamplesOf } from '../support/doc-examples.js'
import { fileOf, folderOf } from './support.js'

const lists = join(root, 'test/fixtures/corpus/dictionaries')
const SENTENCE = '我们在霜桥云栈读量子菜谱和星澜科技的书'
const WORDS = ['霜桥云栈', '量子菜谱', '星澜科技']

describe.each(readdirSync(lists))('the word list %s', (name) => {
  const path = join(lists, name)

  test('keeps its words whole in the command', () => {
    const { stdout, stderr } = qieci(['cut', '--user-dict', path], { input: SENTENCE })
    expect(stderr).toBe('')
    expect(stdout.split(' ')).toEqual(expect.arrayContaining(WORDS))
  })

  test('gives exactly three words in the library', async () => {
    for (const userWords of [await loadDictionary(path), createDictionary(readFileSync(path))]) {
      expect([...userWords].map(({ word }) => word).sort()).toEqual(WORDS.toSorted())
      expect(createSegmenter({ userWords }).cut(SENTENCE)).toEqual(expect.arrayContaining(WORDS))
    }
  })
})

function startCut(...args) {
  const child = spawn(process.execPath, [cliPath, 'cut', ...args])
  onTestFinished(() => void child.kill())
  return child
}

test.each(['utf-8', 'gbk', 'utf-16le'])('a pipe in %s is answered line by line', async (encoding) => {
  const child = startCut()
  for (const [line, answer] of [
    ['hello\n', 'hello\n'],
    ['今天天气\r', '今天 天气\n'],
    ['\n我们学习\r\n', '我们 学习\n'],
  ]) {
    child.stdin.write(iconv.encode(line, encoding))
    expect(String((await once(child.stdout, 'data'))[0])).toBe(answer)
  }
})

test('a closed pipe ends the command quietly', async () => {
  const child = startCut(fileOf('long.txt', '今天天气很好\n'.repeat(200_000)))
  let complaints = ''
  child.stderr.on('data', (text) => (complaints += text))
  await once(child.stdout, 'data')
  child.stdout.destroy()
  expect((await once(child, 'close'))[0]).toBe(0)
  expect(complaints).not.toMatch(/qieci|EPIPE/)
})

test.skipIf(process.platform === 'win32')('a write that runs out of room leaves the earlier file whole', () => {
  const words = Array.from({ length: 3000 }, (_, i) => `词${String.fromCharCode(0x4e00 + i)}`).join('\n')
  const folder = folderOf({ 'words.txt': words, 'out.qcd': '旧' })
  const command = [process.execPath, cliPath, 'dict', 'compile', 'words.txt', '--out', 'out.qcd']
  const run = spawnSync('sh', ['-c', 'ulimit -f 2; exec "$@"', 'sh', ...command], { cwd: folder, encoding: 'utf8' })
  expect(run.stderr).toMatch(/^qieci: out\.qcd: .*\[IO_ERROR\]\n$/)
  expect(readdirSync(folder).sort()).toEqual(['out.qcd', 'words.txt'])
  expect(readFileSync(join(folder, 'out.qcd'), 'utf8')).toBe('旧')
})

const tooLong = () => '长'.repeat(LIMITS.document + 100_000)
const search = (name, content) => ['search', fileOf(name, content), '长']

test.each([
  ['line', () => ['cut', fileOf('a.txt', tooLong())]],
  ['word', () => ['cut', '--user-dict', fileOf('a.txt', '长'.repeat(LIMITS.word + 1))]],
  ['query', () => ['search', 'examples/pages', '长'.repeat(LIMITS.query + 1)]],
  ['document', () => search('a.md', tooLong())],
  ['document', () => search('a.jsonl', `{"id": 1, "text": "${tooLong()}"}`)],
  ['document', () => search('a.csv', `id,text\n1,${tooLong()}`)],
  ['nesting', () => search('a.html', '<div>'.repeat(1_000_000))],
  ['nesting', () => search('a.json', `{"id": 1, "text": ${'['.repeat(1_000_000)}`)],
])('past the limit for a %s, the refusal is one line within a 256 MB heap (%#)', (limit, args) => {
  const { status, stderr } = qieci(args(), {
    input: '',
    env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=256' },
  })
  expect(stderr).toMatch(new RegExp(`^qieci: .*the ${limit} is \\w+ than the limit of .*\\[LIMIT_EXCEEDED\\]\\n$`))
  expect(status).toBe(1)
})

test('the flags reach the readers', () => {
  const input = iconv.encode('货号;问;答\n007;能退货吗;可以', 'gbk')
  const columns = ['--id-column', '货号', '--title-column', '问', '--text-column', '答']
  const { stdout } = qieci(['search', '-', '退货', '--json', ...columns], { input })
  expect(JSON.parse(stdout)).toMatchObject([{ id: '007', title: '能退货吗' }])
  const found = (...flags) =>
    JSON.parse(qieci(['search', 'examples/pages', '"版权"', '--json', ...flags]).stdout).length
  expect([found(), found('--include', 'footer')]).toEqual([0, 4])
})

test('docs/files.md states every limit', () => {
  const page = readFileSync(join(root, 'docs/files.md'), 'utf8')
  for (const [name, most] of Object.entries(LIMITS)) {
    expect(page).toMatch(new RegExp(`^\\| ${name}.*\\| ${most.toLocaleString('en-US')} `, 'im'))
  }
})

test('the examples in docs/files.md run', () => runExamplesOf('docs/files.md'))
