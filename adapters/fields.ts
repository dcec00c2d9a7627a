import { QieciError } from '../src/errors.js'
import { rarity, saturation, type ScoreSource, type TermScores } from '../src/search/rank.js'

// A document's fields are scored as one text. Adding up a score for each field, as the hosts do, ranks worse: a
// character that stands in both title and text would count as much as two different ones.

export interface Field {
  boost: number
  averageLength: number
}

/** Turns the counts of a term in each field into one score. */
export class FieldWeights {
  readonly averageLength: number
  /** The boost of the longest field. The others' count relative to it. */
  private readonly scale: number
  private readonly ratios: number[]

  constructor(fields: readonly Field[]) {
    const longest = fields.reduce((a, b) => (b.averageLength > a.averageLength ? b : a), { boost: 1, averageLength: 0 })
    this.averageLength = fields.reduce((sum, field) => sum + field.averageLength, 0) || 1
    this.scale = longest.boost
    this.ratios = fields.map(({ boost }) => boost / longest.boost)
  }

  /** What `count` occurrences in a field are worth. A long text does not water down the boost of its title. */
  worth(field: number, count: number, length: number): number {
    const ratio = this.ratios[field]
    return count * (ratio <= 1 ? ratio : 1 + (ratio - 1) * Math.max(1, length / this.averageLength))
  }

  /** To be multiplied by the term's rarity. */
  relevance(worth: number, length: number): number {
    return this.scale * saturation(worth, length / this.averageLength)
  }
}

/** A host's index, its documents numbered from 0 up to, but not including, `size`. */
export interface FieldedIndex {
  size: number
  documentCount: number
  fields: readonly Field[]
  /** The number of terms in all of `fields`. */
  lengthOf(document: number): number
  visitPostings(term: string, visit: (document: number, field: number, count: number) => void): void
  termsFrom(text: string): Iterable<string>
}

export interface FieldedScores extends TermScores {
  /** The documents that hold the term in each field. */
  byField: ArrayLike<number>[]
}

export interface FieldedSource extends ScoreSource {
  scoresOf(term: string): FieldedScores | undefined
}

// Shared by all searches and left zeroed by each.
let worths = new Float64Array(0)

function scoreTerm(index: FieldedIndex, weights: FieldWeights, term: string): FieldedScores | undefined {
  if (worths.length < index.size) worths = new Float64Array(index.size * 2)
  const documents: number[] = []
  const lengths: number[] = []
  const byField = index.fields.map((): number[] => [])
  index.visitPostings(term, (document, field, count) => {
    const length = index.lengthOf(document)
    if (worths[document] === 0) {
      documents.push(document)
      lengths.push(length)
    }
    byField[field].push(document)
    worths[document] += weights.worth(field, count, length)
  })
  if (documents.length === 0) return undefined
  const weight = rarity(documents.length, index.documentCount)
  const scores = documents.map((document, i) => weight * weights.relevance(worths[document], lengths[i]))
  for (const document of documents) worths[document] = 0
  return { documents: new Int32Array(documents), scores: new Float64Array(scores), byField }
}

/** Shorter lists are scored again in less time than keeping them is worth. */
const KEPT_FROM = 32

const kept = /* @__PURE__ */ new WeakMap<object, { state: unknown[]; scores: Map<string, FieldedScores> }>()

/**
 * Characters have long lists, which the hosts keep in forms that are slow to read, and most queries share some. So the
 * scores are kept with `owner` until something in `state` changes, which it must whenever the index does.
 */
export function scoreSourceOf(index: FieldedIndex, owner: object, state: unknown[]): FieldedSource {
  const weights = new FieldWeights(index.fields)
  const earlier = kept.get(owner)
  const unchanged = earlier?.state.length === state.length && earlier.state.every((part, i) => part === state[i])
  const scores = unchanged ? earlier.scores : new Map<string, FieldedScores>()
  kept.set(owner, { state, scores })
  return {
    size: index.size,
    termsFrom: index.termsFrom,
    scoresOf(term) {
      const found = scores.get(term) ?? scoreTerm(index, weights, term)
      if (found && found.documents.length >= KEPT_FROM) scores.set(term, found)
      return found
    },
  }
}

/** The fields to search, each with its boost, from a search's options. */
export function chooseFields(
  known: readonly string[],
  chosen: string | readonly string[] = known,
  boosts: Readonly<Record<string, number | undefined>> = {},
): { name: string; boost: number }[] {
  const names = [...new Set([chosen].flat())]
  if (typeof boosts !== 'object' || boosts === null) {
    throw new QieciError('BAD_OPTION', 'boost takes a number for each field, such as { title: 3 }')
  }
  const unknown = [...names, ...Object.keys(boosts)].find((name) => !known.includes(name))
  if (unknown !== undefined) {
    throw new QieciError('BAD_OPTION', `the index has no field "${unknown}"; it has ${known.join(', ')}`)
  }
  return names.map((name) => {
    const boost = (Object.hasOwn(boosts, name) ? boosts[name] : undefined) ?? 1
    if (Number.isFinite(boost) && boost > 0) return { name, boost }
    throw new QieciError('BAD_OPTION', `the boost of ${name} must be a number above 0, not "${boost}"`)
  })
}
