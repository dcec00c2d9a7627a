import { hashText, seededRandom } from '../random.js'

/** A shuffle that depends on the ids and the seed alone, so the order of a file has no say in any result. */
export function inSeededOrder<T extends { id: string }>(items: readonly T[], seed: number): T[] {
  return items
    .map((item) => ({ item, key: seededRandom(hashText(`${seed}:${item.id}`))() }))
    .sort((a, b) => a.key - b.key || (a.item.id < b.item.id ? -1 : 1))
    .map(({ item }) => item)
}

/** At most `count` of the items, the same ones whatever their order. */
export const seededSample = <T extends { id: string }>(items: readonly T[], count: number, seed: number): T[] =>
  inSeededOrder(items, seed).slice(0, count)
