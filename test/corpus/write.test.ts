import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeFileSafely } from '../../src/corpus/write.js'
import { failureOf, folderOf } from './support.js'

test('writes strings and bytes in order, and makes the folder', async () => {
  const path = join(folderOf({}), '新 目录', 'out.txt')
  await writeFileSafely(path, ['甲', '乙'.repeat(70_000), Buffer.from('丙'), '丁'])
  expect(readFileSync(path, 'utf8')).toBe(`甲${'乙'.repeat(70_000)}丙丁`)
})

test('a failure halfway leaves the earlier file and nothing else', async () => {
  const folder = folderOf({ 'out.txt': '旧' })
  const cause = new Error('halfway')
  async function* pieces() {
    yield '新'.repeat(100_000)
    throw cause
  }
  expect(await failureOf(() => writeFileSafely(join(folder, 'out.txt'), pieces()))).toBe(cause)
  expect(readdirSync(folder)).toEqual(['out.txt'])
  expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('旧')
})

test.skipIf(process.platform === 'win32')('keeps a link a link, and a private file private', async () => {
  const folder = folderOf({ real: '旧' })
  const [real, link] = [join(folder, 'real'), join(folder, 'link')]
  chmodSync(real, 0o600)
  symlinkSync(real, link)
  await writeFileSafely(link, '新')
  expect(lstatSync(link).isSymbolicLink()).toBe(true)
  expect(readFileSync(real, 'utf8')).toBe('新')
  expect(statSync(real).mode & 0o777).toBe(0o600)
})

test('a folder in the way is named', async () => {
  const folder = folderOf({})
  expect(await failureOf(() => writeFileSafely(folder, '新'))).toMatchObject({ code: 'IO_ERROR', file: folder })
})
