import fc from 'fast-check'

const PIECES = [
  ...'长春市节致辞药店中国人民的第一百零三万点國際乾著',
  ...[
    '北京大学',
    '商品和服务',
    '𠮷',
    '😀',
    '👨‍👩‍👧',
    '👍🏽',
    '🇨🇳',
    '1️⃣',
    '❤️',
    'é',
    'e\u0301',
    'ﬁ',
    '㎡',
    '㍿',
    '™',
    '…',
    '⼈',
  ],
  ...[
    'a',
    'Vue',
    'T恤',
    'C++',
    'c#',
    '3',
    '2024',
    '3.14',
    '５',
    '%',
    '.',
    ',',
    '，',
    '。',
    '"',
    ' ',
    '\n',
    '\r\n',
    '\u3000',
  ],
  ...['\u200b', '\ufeff', '\ud800', '\udc00', '\0', 'タ', 'ｶﾞ', '한', '한', 'Й', 'กิ'],
]

/** Text that mixes Chinese with everything that has broken a tokenizer. */
export const awkwardText = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''))

export const anyText = fc.oneof(awkwardText, awkwardText, fc.string({ unit: 'binary', maxLength: 30 }))

/** Text over so few characters that words overlap all the time. */
export const denseText = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'甲乙丙丁'), minLength, maxLength })

export const denseWords = fc.uniqueArray(fc.tuple(denseText(1, 5), fc.integer({ min: 1, max: 1000 })), {
  selector: ([word]) => word,
  maxLength: 25,
})
