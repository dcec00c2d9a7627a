import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createDictionary, createSegmenter } from '../../src/index.js'
import { ALGORITHM_NAMES } from '../../src/segment/algorithms.js'
import { cutLines } from '../../src/segment/lines.js'
import { anyText, awkwardText } from '../support/texts.js'

const graphemes = new Intl.Segmenter('zh', { granularity: 'grapheme' })

describe.each(ALGORITHM_NAMES)('%s', (algorithm) => {
  const segmenter = createSegmenter({ algorithm })

  test('the pieces join back, offsets are right, and a second segmenter agrees after other work', () => {
    const second = createSegmenter({ algorithm })
    fc.assert(
      fc.property(anyText, anyText, (text, other) => {
        const pieces = segmenter.cut(text)
        expect(pieces.join('')).toBe(text)
        expect(pieces).not.toContain('')
        second.cut(other)
        const tokens = second.tokenize(text)
        expect(tokens.map(({ start, end }) => text.slice(start, end))).toEqual(pieces)
        expect(tokens.map((token) => token.text)).toEqual(pieces)
      }),
    )
  })

  test('no cut splits a character or an emoji sequence', () => {
    fc.assert(
      fc.property(awkwardText, (text) => {
        const boundaries = [...graphemes.segment(text)].map(({ index }) => index)
        expect(segmenter.tokenize(text).filter(({ start }) => !boundaries.includes(start))).toEqual([])
      }),
    )
  })

  test('runs of letters and numbers stay whole, and punctuation stands alone', () => {
    const text = "iPhone15，3.14%、1,000；don't C++ C# 1，200 タワー Москва👨‍👩‍👧🇨🇳🇯🇵……"
    expect(segmenter.cut(text).join('|')).toBe(
      "iPhone15|，|3.14%|、|1,000|；|don't| |C++| |C#| |1|，|200| |タワー| |Москва|👨‍👩‍👧|🇨🇳|🇯🇵|……",
    )
  })

  test.each([
    ['an array', (words) => ({ userWords: words })],
    ['a dictionary', (words) => ({ userWords: createDictionary(words) })],
    [
      'an array beside a dictionary',
      (words) => ({ userWords: words, dictionary: createDictionary(['我们', '在霜', '技的']) }),
    ],
  ])("users' words from %s stay whole", (_, options) => {
    const pieces = createSegmenter({ algorithm, ...options(['霜桥云栈', '人民共', 'Edu Trust认证', '星澜科技']) }).cut(
      '我们在霜橋雲棧读中华人民共和国的edu trust认证和星澜科技的书',
    )
    expect(pieces).toEqual(expect.arrayContaining(['霜橋雲棧', '人民共', 'edu trust认证', '星澜科技']))
  })

  test('a word added or deleted counts from the next cut', () => {
    const live = createSegmenter({ algorithm })
    const before = live.cut('他在读和写')
    live.dictionary.add('在读和')
    expect(live.cut('他在读和写')).toEqual(['他', '在读和', '写'])
    live.dictionary.delete('在读和')
    expect(live.cut('他在读和写')).toEqual(before)
  })

  test.each(['啊', '长春市', '一', '一百', 'a', '㍿', '\u200b'])(
    '200,000 characters of %j are cut without loss',
    (unit) => {
      const text = unit.repeat(200_000 / unit.length)
      expect(segmenter.cut(text).join('') === text).toBe(true)
    },
  )

  test('each line of many gets its own text back', () => {
    const lines = ['商品和服务 ', '', '  ', ' 商品和服务']
    expect(cutLines(segmenter, lines).map((words) => words.join(''))).toEqual(lines)
  })
})

test.each(ALGORITHM_NAMES.filter((name) => name !== 'self'))(
  '%s cuts a long text as it cuts its lines',
  (algorithm) => {
    const { cut } = createSegmenter({ algorithm })
    const line = '中国在比赛中取得了胜利，商品和服务都很好。\n'
    expect(cut(line.repeat(1000))).toEqual(Array(1000).fill(cut(line)).flat())
  },
)
