import type { estypes } from '@elastic/elasticsearch'
import { QieciError } from '../../src/errors.js'
import type { Analyzer, IndexStamp } from '../../src/search/analyzer.js'
import { type Field, isObject, TERMS_KEY, textsAt } from './fields.js'
import { GROUPS, TOKEN_MAPPINGS, tokenTextsOf } from './tokens.js'

/** Raise this when the mappings or the tokens change in a way that older indexes cannot follow. */
const LAYOUT_VERSION = 1

/** `_meta.qieci` of an index. */
export interface LayoutStamp extends IndexStamp {
  layout: number
  fields: string[]
}

export type Mappings = estypes.MappingTypeMapping
type Terms = Record<string, Record<string, string | string[]>>
export type Prepared<T> = Omit<T, '_id'> & { [TERMS_KEY]: Terms }

const nested = (steps: string[], field: object): object =>
  steps.reduceRight((inner, step) => ({ properties: { [step]: inner } }), field)

/** Lays `extra` over `base`. A field that `extra` gives a type of its own keeps nothing of ours but its subfields. */
export function mergeMappings<T extends object>(base: T, extra: object): T {
  const { properties } = base as Mappings
  const retyped = typeof (extra as { type?: unknown }).type === 'string'
  const merged: Record<string, unknown> = retyped ? { ...(properties && { properties }) } : { ...(base as object) }
  for (const [key, value] of Object.entries(extra)) {
    const ours = merged[key]
    merged[key] = isObject(ours) && isObject(value) ? mergeMappings(ours, value) : value
  }
  return merged as T
}

/** How documents lie in an index: the user's fields as they are, and beside them the tokens of the searched ones. */
export class Layout {
  constructor(
    readonly analyzer: Analyzer,
    readonly fields: readonly Field[],
  ) {}

  get mappings(): Mappings {
    const stamp: LayoutStamp = {
      ...this.analyzer.stamp,
      layout: LAYOUT_VERSION,
      fields: this.fields.map(({ path }) => path),
    }
    // Left to itself, the server types a field by its first value, and after "2024-01-01" or 1 refuses text.
    let mappings: Mappings = { _meta: { qieci: stamp }, date_detection: false, properties: { id: { type: 'keyword' } } }
    for (const { path, steps, key } of this.fields) {
      if (path !== 'id') mappings = mergeMappings(mappings, nested(steps, { type: 'text', index: false }))
      for (const group of GROUPS[this.analyzer.mode]) {
        const tokens = nested([TERMS_KEY, group, key], { ...TOKEN_MAPPINGS[group] })
        mappings = mergeMappings(mappings, tokens)
      }
    }
    return mappings
  }

  /** The tokens stay in `_source`, since the server drops at the first partial update whatever is left out of it. */
  prepare<T extends object>(document: T): Prepared<T> {
    if (!isObject(document)) throw new QieciError('BAD_INPUT', 'a document must be an object')
    // Models of database libraries keep their fields behind toJSON.
    const plain: Record<string, unknown> = typeof document.toJSON === 'function' ? document.toJSON() : document
    const groups = GROUPS[this.analyzer.mode]
    const terms: Terms = Object.fromEntries(groups.map((group) => [group, {}]))
    for (const { steps, key } of this.fields) {
      const texts = textsAt(plain, steps).map((text) => tokenTextsOf(text, this.analyzer))
      // A field that is left out gets no tokens, so a partial update leaves its old ones. An empty array clears them.
      if (texts.length === 0 && !Array.isArray(plain[steps[0]])) continue
      groups.forEach(
        (group, i) => (terms[group][key] = texts.length === 1 ? texts[0][i] : texts.map((text) => text[i])),
      )
    }
    const { _id, ...own } = plain
    return { ...own, [TERMS_KEY]: terms } as Prepared<T>
  }

  /** Throws unless the index can be searched, or written to, with these options. */
  check(mappings: Mappings | undefined, index: string, use: 'search' | 'write'): void {
    const stamp = stampOf(mappings, index)
    this.analyzer.checkStamp(stamp, `the index ${index}`)
    const paths = this.fields.map(({ path }) => path)
    const covered = paths.every((path) => stamp.fields.includes(path))
    if (covered && (use === 'search' || paths.length === stamp.fields.length)) return
    throw new QieciError(
      'INCOMPATIBLE_INDEX',
      `the index ${index} was made for the fields ${stamp.fields.join(', ')}, not ${paths.join(', ')}; use the same, or build it again`,
    )
  }
}

export function stampOf(mappings: Mappings | undefined, index: string): LayoutStamp {
  const stamp = mappings?._meta?.qieci as LayoutStamp | undefined
  if (typeof stamp?.layout === 'number' && stamp.layout > LAYOUT_VERSION) {
    throw new QieciError(
      'UNSUPPORTED_VERSION',
      `the index ${index} has layout ${stamp.layout}, and this release reads ${LAYOUT_VERSION}; upgrade qieci`,
    )
  }
  if (stamp?.layout === LAYOUT_VERSION && Array.isArray(stamp.fields)) return stamp
  throw new QieciError(
    'INCOMPATIBLE_INDEX',
    `the index ${index} was not made with qieci; build it with qieci index, zh.ingest or the whole of zh.mappings, _meta included`,
  )
}
