import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { QieciError } from '../../src/errors.js'
import { seededRandom } from '../../src/random.js'
import { BitReader, BitWriter } from '../../src/site/format/bits.js'
import { sealFragment } from '../../src/site/format/fragment.js'
import { encodeManifest } from '../../src/site/format/manifest.js'
import { decodeShard, encodeShard, sealShard } from '../../src/site/format/shard.js'
import { openBuiltIndex } from '../../src/site/open.js'
import { root } from '../support/cli.js'
import { filesOf, page, readerOf, record } from './support.js'

test('numbers come back as they were written', () => {
  const code = fc.oneof(
    fc.tuple(fc.constant('golomb'), fc.nat(2 ** 29), fc.nat(8)),
    fc.tuple(fc.constant('rice'), fc.nat(300), fc.nat(22)),
    fc.tuple(fc.constant('fixed'), fc.nat(2 ** 20 - 1), fc.integer({ min: 20, max: 30 })),
  )
  fc.assert(
    fc.property(fc.array(code), (codes) => {
      const writer = new BitWriter()
      for (const [kind, value, bits] of codes) writer[kind](value, bits)
      const reader = new BitReader(writer.finish())
      expect(codes.map(([kind, , bits]) => reader[kind](bits))).toEqual(codes.map(([, value]) => value))
    }),
  )
})

test('a shard comes back as it was written', () => {
  const postings = fc.tuple(fc.uniqueArray(fc.nat(99_999)), fc.integer({ min: 1, max: 9999 }), fc.boolean())
  const term = fc.tuple(fc.constantFrom('', 'a'.repeat(20)), fc.string({ unit: 'binary', minLength: 1 }))
  fc.assert(
    fc.property(fc.array(fc.tuple(term, postings)), (entries) => {
      const shard = new Map()
      for (const [parts, [numbers, use, joined]] of entries) {
        const passages = Int32Array.from(numbers).sort()
        shard.set(parts.join(''), { passages, uses: passages.map((_, i) => use + i), joined })
      }
      expect(
        decodeShard(
          sealShard(
            encodeShard([...shard.keys()], (term) => shard.get(term), 100_000),
            'x',
          ),
          'x',
          100_000,
        ),
      ).toEqual(shard)
    }),
  )
})

test('an index of version 1 opens', async () => {
  const { search } = await openBuiltIndex(join(root, 'test/fixtures/site/version-1'))
  expect(await search('綠茶的水溫', { limit: 1 })).toMatchObject([
    { id: 'guide/brewing.html', url: 'guide/brewing.html#green', title: '冲泡指南' },
  ])
  expect((await search('冰箱'))[0].snippet).toContain('放进<mark>冰箱</mark>')
})

const DOCUMENTS = [
  page(
    'a.md',
    '部署指南',
    ['安装', 'install', '先安装 Node.js 依赖。'.repeat(60)],
    ['代理', 'proxy', '配置反向代理服务器'],
  ),
  ...Array.from({ length: 40 }, (_, i) => record(`r${i}`, `第${i}号網絡设备的安装说明`, { url: `/r/${i}` })),
]
const QUERY = '安装网络设备 代理 no'
const OPTIONS = { limit: 99, prefix: true, sections: 3 }
const sound = await filesOf(DOCUMENTS, { userWords: ['网络设备'] })
const soundReader = readerOf(sound)
const expected = await soundReader.search(QUERY, OPTIONS)
const needed = soundReader.fetched

const outcomeWith = (path, bytes) =>
  readerOf(new Map([...sound, [path, bytes]]))
    .search(QUERY, OPTIONS)
    .catch((error) => error)

function mutated(bytes, random) {
  const below = (limit) => Math.floor(random() * limit)
  const at = below(bytes.length)
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)]
  const filler = Buffer.alloc(1 + below(40), [0, 0xff, 0x39, below(256)][below(4)])
  const pieces = [
    [before],
    [before, Buffer.of(after[0] ^ (1 << below(8))), after.subarray(1)],
    [before, filler, after],
    [before, filler, after.subarray(filler.length)],
    [before, after.subarray(1 + below(8))],
  ]
  return Buffer.concat(pieces[below(pieces.length)])
}

test('a damaged file gives a coded error, or else the very same result', async () => {
  const random = seededRandom(1)
  let refused = 0
  for (let i = 0; i < 1000; i++) {
    const path = needed[i % needed.length]
    const outcome = await outcomeWith(path, mutated(sound.get(path), random))
    if (!(outcome instanceof Error)) expect(outcome).toEqual(expected)
    else {
      expect(['BAD_INDEX', 'UNSUPPORTED_VERSION']).toContain(outcome.code)
      expect(outcome.message).toContain(path)
      refused++
    }
  }
  expect(refused).toBeGreaterThan(950)
})

test('damage under a valid checksum gives a result or a coded error', async () => {
  const random = seededRandom(2)
  const reseal = (path) => {
    if (path.endsWith('.bin')) {
      return sealShard(Buffer.concat([Buffer.alloc(4), mutated(sound.get(path).subarray(4), random)]), path)
    }
    const stored = JSON.parse(sound.get(path))
    const { checksum: _, ...value } = path === 'qieci.json' ? stored : stored[1]
    const odd = [0, -1, 1, 7, 0.5, 3_999_999, 2 ** 53 - 1, 1e300, null, '1', '../x', [], {}]
    const changed = JSON.parse(JSON.stringify(value), (key, item) =>
      key && random() < 0.05 ? odd[Math.floor(random() * odd.length)] : item,
    )
    return Buffer.from(path === 'qieci.json' ? encodeManifest(changed) : sealFragment(JSON.stringify(changed), path))
  }
  for (let i = 0; i < 1000; i++) {
    const path = needed[i % needed.length]
    const outcome = await outcomeWith(path, reseal(path))
    // A manifest with other counts asks for files that were never written.
    if (outcome instanceof QieciError || /is missing/.test(outcome.message)) continue
    expect(outcome).toBeInstanceOf(Array)
    for (const { id, score } of outcome) expect([typeof id, Number.isFinite(score)]).toEqual(['string', true])
  }
})

test("another file's content, a host's fallback page and an empty file are refused", async () => {
  for (const path of needed) {
    const other = [...sound.keys()].find((name) => name !== path && name.slice(-4) === path.slice(-4))
    for (const bytes of [sound.get(other), Buffer.from('<!doctype html><title>Home</title>'), Buffer.alloc(0)]) {
      expect(await outcomeWith(path, bytes)).toMatchObject({ code: 'BAD_INDEX' })
    }
  }
})

test('JSON that a host has reformatted is still read', async () => {
  for (const path of needed.filter((name) => name.endsWith('.json'))) {
    expect(await outcomeWith(path, Buffer.from(JSON.stringify(JSON.parse(sound.get(path)), null, 2)))).toEqual(expected)
  }
})

test.each(['version', 'termsVersion'])('a later %s is named as such', async (key) => {
  const manifest = Buffer.from(JSON.stringify({ format: 'qieci-site', version: 1, termsVersion: 1, [key]: 99 }))
  expect(await outcomeWith('qieci.json', manifest)).toMatchObject({ code: 'UNSUPPORTED_VERSION' })
})
