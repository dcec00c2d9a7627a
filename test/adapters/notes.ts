import { readFileSync } from 'node:fs'
import { expect } from 'vitest'

/** The documents of most tests here, and of the saved indexes in test/fixtures/adapters. */
export const NOTES = [
  { id: 'search', title: '中文搜索', text: '我们今天学习中文句子的搜索，databases 也很有趣' },
  { id: 'english', title: '英文写作', text: '文章中的句子要短，the end' },
  { id: 'sea', title: '海上运输', text: '2024年的运费上涨了，谢谢' },
  { id: 'city', title: '上海', text: '北京大学的图书馆在12:30开放，有C++和TypeScript的书' },
  { id: 'name', title: '来访', text: '𠮷田先生姓谢，研究__proto__与constructor' },
]

export const savedFixture = (host) =>
  readFileSync(new URL(`../fixtures/adapters/${host}-v1.json`, import.meta.url), 'utf8')

export const errorWith = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) })

/** A segmenter that knows only the given words. */
export const cutterOf = (...words) => ({
  fingerprint: words.join('"'),
  cut: (text) => text.match(new RegExp(`${words.join('|')}|[a-z]+|\\d+|.`, 'gsu')) ?? [],
})
