import type { Document } from 'flexsearch'
import { type Engine, savedAs } from '../engine.js'
import { chinese } from './index.js'

export const flexsearchEngine =
  (Host: typeof Document): Engine =>
  async (documents, { onProgress, ...options } = {}) => {
    const zh = chinese(options)
    const index = new Host({ document: { id: 'id', index: ['title', 'text'] }, ...zh.options })
    documents.forEach(({ id, title, text }, i) => {
      index.add({ id, title, text })
      onProgress?.(i + 1)
    })
    return {
      search: (query, searchOptions) =>
        zh.search(index, query, searchOptions).map(({ id, score }) => ({ id: String(id), score })),
      // One object of the keys and data that `import` takes.
      ...savedAs(() => {
        const parts: string[] = []
        index.export((key, data) => void parts.push(`${JSON.stringify(key)}:${data}`))
        return `{${parts.join(',')}}`
      }),
    }
  }
