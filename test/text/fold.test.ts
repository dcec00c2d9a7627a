import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hashText } from '../../src/random.js'
import { fold, FoldedText } from '../../src/text/folded-text.js'
import { STANDARD_STEPS, VARIANT_STEPS } from '../../src/text/variants.generated.js'
import { anyText } from '../support/texts.js'

test.each([
  ['網絡設定與記憶體', '网络设定与记忆体'],
  ['頭髮很乾燥，裡面看著', '头发很干燥,里面看着'],
  ['甚麼 什么 臺灣 衞生', '甚么 什么 台湾 卫生'],
  ['２０２４ＧＤＰ', '2024gdp'],
  ['Café Cafe\u0301 Straße İ Øl ΟΔΟΣ', 'cafe cafe strasse i ol οδοσ'],
  ['⼈⼝ﬁ㎡', '人口fim2'],
  ['全\u200b文\u00ad搜\ufeff索\ufe0f', '全文搜索'],
  ['ｶﾞか\u3099が', 'ガがが'],
  ['\u1112\u1161\u11ab한', '한한'],
  ['\ud842\u200b\udfb7', '\ufffd\ufffd'],
])('%s folds to %s', (text, folded) => expect(fold(text)).toBe(folded))

test('a lone surrogate does not spoil later pairs that share it', () => {
  expect([fold('\ud842'), fold('𠮷')]).toEqual(['\ufffd', '𠮷'])
})

test('folding a folded character changes nothing', () => {
  const unstable = []
  for (let code = 0; code < 0x32000; code++) {
    const once = fold(String.fromCodePoint(code))
    if (fold(once) !== once) unstable.push(code.toString(16))
  }
  expect(unstable).toEqual([])
})

test('offsets never go back and stay inside the text', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const { starts, length } = new FoldedText().load(text)
      const offsets = [...starts.subarray(0, length + 1)]
      expect(offsets).toEqual([...offsets].sort((a, b) => a - b))
      expect(offsets.at(-1)).toBe(text.length)
    }),
  )
})

test('text that grows when folded is kept whole', () => {
  expect(fold('㍿'.repeat(5000))).toBe('株式会社'.repeat(5000))
})

test('the table of variants is the one that stored indexes and dictionaries were made with', () => {
  expect(hashText(`${VARIANT_STEPS};${STANDARD_STEPS}`)).toMatchInlineSnapshot(`2707202022`)
})
