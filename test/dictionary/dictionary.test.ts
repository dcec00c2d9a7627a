import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileWords } from '../../src/dictionary/compile.js'
import { listLine, mergeLists } from '../../src/dictionary/edit-lists.js'
import { parseWordList } from '../../src/dictionary/word-list.js'
import { createDictionary, createSegmenter } from '../../src/index.js'
import { denseText, denseWords } from '../support/texts.js'

test('it answers as a plain Map does, through any insertions and deletions', () => {
  const edits = fc.array(fc.tuple(denseText(1, 4), fc.option(fc.integer({ min: 1, max: 9 }))), { maxLength: 30 })
  fc.assert(
    fc.property(denseWords, edits, fc.array(denseText(1, 6), { maxLength: 20 }), (words, changes, probes) => {
      const dictionary = createDictionary(words)
      const naive = new Map(words)
      for (const [word, weight] of changes) {
        if (weight === null) expect(dictionary.delete(word)).toBe(naive.delete(word))
        else {
          dictionary.add(word, weight)
          naive.set(word, weight)
        }
      }
      expect(dictionary.size).toBe(naive.size)
      expect(new Map([...dictionary].map(({ word, weight }) => [word, weight]))).toEqual(naive)
      const keys = [...naive.keys()].sort((a, b) => a.length - b.length)
      for (const probe of [...probes, ...changes.map(([word]) => word)]) {
        expect(dictionary.weightOf(probe)).toBe(naive.get(probe))
        expect(dictionary.hasPrefix(probe)).toBe(keys.some((word) => word.startsWith(probe)))
        expect(dictionary.wordsAt(`戊${probe}`, 1)).toEqual(keys.filter((word) => probe.startsWith(word)))
      }
    }),
  )
})

test('spelling does not matter, and words come back as the text spells them', () => {
  const dictionary = createDictionary(['网络', 'T恤', 'java ee', '𠮷田'])
  expect(['網絡', 'ｔ恤', 'Java EE', '𠮷田', '网'].map((word) => dictionary.has(word))).toEqual([
    true,
    true,
    true,
    true,
    false,
  ])
  expect(dictionary.wordsAt('看網絡設定', 1)).toEqual(['網絡'])
})

test('the same words give the same bytes in any order', () => {
  expect(compileWords(['甲乙', ['丙', 3], '丁戊己'])).toEqual(compileWords(['丁戊己', '甲乙', ['丙', 3]]))
})

test('more distinct weights than a cell can name are rounded, not mixed up', () => {
  const words = Array.from({ length: 70_000 }, (_, i) => [
    String.fromCharCode(0x3400 + (i % 50), 0xac00 + Math.floor(i / 50)),
    i + 1,
  ])
  const dictionary = createDictionary(words)
  expect(dictionary.weightOf(words[122][0])).toBe(123)
  expect(dictionary.weightOf(words[65_431][0])).toBe(65_430)
})

test('a change to the default dictionary stays with its segmenter', () => {
  const [changed, other] = [createSegmenter({ algorithm: 'fmm' }), createSegmenter({ algorithm: 'fmm' })]
  const before = changed.fingerprint
  changed.dictionary.delete('北京大学')
  changed.dictionary.add('霜桥云栈')
  expect(changed.cut('北京大学霜桥云栈')).toEqual(['北京', '大学', '霜桥云栈'])
  expect(other.cut('北京大学')).toEqual(['北京大学'])
  expect(other.dictionary.has('霜桥云栈')).toBe(false)
  expect(changed.fingerprint).not.toBe(before)
  expect(other.fingerprint).toBe(before)
})

test.each([
  [[7], 'BAD_DICTIONARY'],
  [[['词', -1]], 'BAD_DICTIONARY'],
  [[{ word: '词', weight: NaN }], 'BAD_DICTIONARY'],
  [['词'.repeat(201)], 'LIMIT_EXCEEDED'],
  ['words.txt', 'BAD_OPTION'],
  [Promise.resolve([]), 'BAD_OPTION'],
])('%j is refused', (source, code) => {
  expect(() => createDictionary(source)).toThrow(expect.objectContaining({ code }))
})

test("in a merge a later list's weight wins, and a missing one keeps the earlier", () => {
  const lists = [
    [
      { word: '網絡', weight: 5, tag: 'n' },
      { word: '云栈', weight: 9 },
    ],
    [{ word: '网络', weight: 2 }, { word: '云栈' }],
  ]
  expect(mergeLists(lists)).toEqual([
    { word: '網絡', weight: 2, tag: 'n' },
    { word: '云栈', weight: 9 },
  ])
})

test('a written list reads back the same', () => {
  const words = ['词语', 'java ee', 'c#', '#话题', '//', '"引"号', '一,二', 'iPhone 15', '3.14'].map((word) => ({
    word,
    weight: 2,
    tag: 'nz',
  }))
  expect(parseWordList(words.map(listLine).join(''))).toEqual(words)
})

test('the dictionary for browsers is at most 300 KB gzipped', () => {
  expect(gzipSync(readFileSync('dist/data/small.qcd')).length).toBeLessThanOrEqual(300_000)
})
