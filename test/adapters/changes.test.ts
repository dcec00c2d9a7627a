import fc from 'fast-check'
import { Document, Index } from 'flexsearch'
import MiniSearch from 'minisearch'
import { expect, test } from 'vitest'
import { exportOf } from '../../adapters/flexsearch/engine.js'
import { chinese as forFlexSearch } from '../../adapters/flexsearch/index.js'
import { chinese as forMiniSearch } from '../../adapters/minisearch/index.js'

const flex = forFlexSearch()
const mini = forMiniSearch()

function flexSearchHost(create, put, createCopy = create) {
  return {
    create,
    put,
    remove: (index, { id }) => index.remove(id),
    reload(index) {
      const copy = createCopy()
      for (const [key, data] of Object.entries(JSON.parse(exportOf(index)))) copy.import(key, data)
      return copy
    },
    search: (index, query, options) => flex.search(index, query, options).map((hit) => hit.id ?? hit),
  }
}

function miniSearchHost(put, remove) {
  const options = { fields: ['title', 'text'], ...mini.options, autoVacuum: false, logger: expect.unreachable }
  return {
    create: () => new MiniSearch(options),
    put,
    remove,
    reload: (index) => MiniSearch.loadJSON(JSON.stringify(index), options),
    search: (index, query, searchOptions) => mini.search(index, query, searchOptions).map(({ id }) => id),
  }
}

const plainIndex = () => new Index({ ...flex.options })
const putText = (index, { id, title, text }, old) => index[old ? 'update' : 'add'](id, `${title}\n${text}`)

const HOSTS = {
  'FlexSearch Index': flexSearchHost(plainIndex, putText),
  // FlexSearch cannot import into an index with fastupdate.
  'FlexSearch Index with fastupdate': flexSearchHost(
    () => new Index({ fastupdate: true, ...flex.options }),
    putText,
    plainIndex,
  ),
  'FlexSearch Document': flexSearchHost(
    () => new Document({ document: { id: 'id', index: ['title', 'text'] }, ...flex.options }),
    (index, document, old) => index[old ? 'update' : 'add'](document),
  ),
  'MiniSearch with remove': miniSearchHost(
    (index, document, old) => (old && index.remove(old), index.add(document)),
    (index, old) => index.remove(old),
  ),
  'MiniSearch with discard and replace': miniSearchHost(
    (index, document, old) => index[old ? 'replace' : 'add'](document),
    (index, { id }) => index.discard(id),
  ),
}

const textOf = (characters, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength })
const step = fc.record({
  action: fc.constantFrom('put', 'put', 'put', 'remove', 'reload'),
  document: fc.record({
    id: fc.constantFrom(0, 1, 2, 'a', '__proto__'),
    title: textOf('上海大𠮷', 0, 3),
    text: textOf('上海大𠮷，', 0, 9),
  }),
  query: textOf('上海大𠮷', 1, 4),
})

test.each(Object.entries(HOSTS))('%s agrees with a substring search through random changes', (_, host) => {
  const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
    const documents = new Map()
    let index = host.create()
    for (const { action, document, query } of steps) {
      const old = documents.get(document.id)
      if (action === 'reload') index = host.reload(index)
      else if (action === 'put') {
        host.put(index, document, old)
        documents.set(document.id, document)
      } else if (documents.delete(document.id)) host.remove(index, old)

      const holding = (test) =>
        [...documents.values()]
          .filter(({ title, text }) => test(`${title}\n${text}`))
          .map(({ id }) => id)
          .sort()
      const found = (text, match) => host.search(index, text, { match }).sort()
      const characters = [...query]
      const pieces = characters.map((_, i) => characters.slice(i, i + 2).join(''))
      expect(found(query, 'all')).toEqual(expect.arrayContaining(holding((text) => text.includes(query))))
      expect(found(`"${query}"`, 'all')).toEqual(holding((text) => pieces.every((piece) => text.includes(piece))))
      expect(found(query, 'any')).toEqual(holding((text) => characters.some((one) => text.includes(one))))
    }
  })
  fc.assert(property, { numRuns: 100 })
})

test.each(Object.entries(HOSTS))('%s forgets the scores it kept of long lists', (_, host) => {
  const index = host.create()
  const documents = Array.from({ length: 50 }, (_, id) => ({ id, title: '', text: '上海' }))
  for (const document of documents) host.put(index, document)
  const count = () => host.search(index, '上', { limit: 99 }).length
  expect(count()).toBe(50)
  // The same length and the same place: nothing but the terms changes.
  host.put(index, { id: 49, title: '', text: '大海' }, documents[49])
  expect(count()).toBe(49)
  host.remove(index, documents[0])
  expect(count()).toBe(48)
  host.put(index, documents[0])
  expect(count()).toBe(49)
})
