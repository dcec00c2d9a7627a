import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { buildIndex } from '../../src/site/indexer/build.js'
import { writeIndex } from '../../src/site/indexer/output.js'
import { openBuiltIndex } from '../../src/site/open.js'
import { cliPath, qieci, scratchFolder } from '../support/cli.js'
import { contentsOf, record } from './support.js'

vi.mock('node:fs', async (original) => {
  const real = await original()
  return { ...real, writeFileSync: vi.fn(real.writeFileSync) }
})
afterEach(() => void fs.writeFileSync.mockReset())

const earlier = await buildIndex([record('earlier', '苹果')])
const later = await buildIndex([record('later', '苹果和香蕉')])
const idsIn = async (out) => (await (await openBuiltIndex(out)).search('苹果')).map(({ id }) => id)

function folderWith(index) {
  const out = scratchFolder()
  writeIndex(index, out)
  return out
}

test('a disk that fills at any write leaves the folder as it was', () => {
  const out = folderWith(earlier)
  const before = contentsOf(out)
  const write = fs.writeFileSync.getMockImplementation()
  const { files } = writeIndex(later, scratchFolder())
  for (let room = 0; room < files; room++) {
    let left = room
    fs.writeFileSync.mockImplementation((path, content) => {
      if (left-- > 0) return write(path, content)
      write(path, content.slice(0, 3))
      throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' })
    })
    expect(() => writeIndex(later, out)).toThrow('the disk is full')
    expect(contentsOf(out)).toEqual(before)
  }
})

test.skipIf(process.platform === 'win32')('so does a write that the system refuses', () => {
  const out = folderWith(earlier)
  const before = contentsOf(out)
  const command = [process.execPath, cliPath, 'index', 'examples/pages', '--out', out]
  const run = spawnSync('sh', ['-c', 'trap "" XFSZ; ulimit -f 16; exec "$@"', 'sh', ...command], { encoding: 'utf8' })
  expect([run.status, run.stderr]).toEqual([1, expect.stringContaining('IO_ERROR')])
  expect(contentsOf(out)).toEqual(before)
})

test.each([
  ['writeFileSync', '0.bin', 'earlier'],
  ['renameSync', '0.json', 'earlier'],
  ['renameSync', 'qieci.json', 'earlier'],
  ['rmSync', '0.json', 'later'],
])('killed at %s of %s, the %s index works and the next build tidies up', async (call, name, survivor) => {
  const out = folderWith(earlier)
  const input = join(scratchFolder(), 'later.jsonl')
  fs.writeFileSync(input, JSON.stringify(record('later', '苹果和香蕉')))
  const kill = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module'; const real = fs.${call};
    fs.${call} = (path, ...rest) => path.endsWith('${name}') ? process.kill(process.pid, 'SIGKILL') : real(path, ...rest);
    syncBuiltinESMExports()`
  const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(kill)}` }
  expect(qieci(['index', input, '--out', out], { env }).status).not.toBe(0)
  expect(await idsIn(out)).toEqual([survivor])
  writeIndex(later, out)
  expect(contentsOf(out)).toEqual(contentsOf(folderWith(later)))
})

test('only files that the indexer wrote are deleted', async () => {
  const out = folderWith(earlier)
  const { build } = earlier.manifest
  const own = ['0.bin', join(build, 'notes.txt'), join(build, '7.json'), join('qieci-0123456789ab', '0.bin')]
  fs.mkdirSync(join(out, 'qieci-0123456789ab'))
  for (const path of own) fs.writeFileSync(join(out, path), 'mine')
  writeIndex(later, out)
  expect(contentsOf(out)).toEqual({
    ...contentsOf(folderWith(later)),
    ...Object.fromEntries(own.map((path) => [path, 'mine'])),
  })
})

test("a stranger's qieci.js is not replaced", () => {
  const out = scratchFolder()
  fs.writeFileSync(join(out, 'qieci.js'), 'mine')
  expect(() => writeIndex(later, out)).toThrow('was not written by qieci index')
  expect(contentsOf(out)).toEqual({ 'qieci.js': 'mine' })
})

test('a missing shard is an error, and building again mends a damaged index', async () => {
  const out = folderWith(earlier)
  fs.rmSync(join(out, earlier.manifest.build, '0.bin'))
  await expect(idsIn(out)).rejects.toMatchObject({ code: 'BAD_INDEX', message: expect.stringContaining('0.bin') })
  fs.writeFileSync(join(out, 'qieci.json'), '{"form')
  writeIndex(earlier, out)
  expect(await idsIn(out)).toEqual(['earlier'])
})
