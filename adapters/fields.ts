import { QieciError } from '../src/errors.js'
import { rarity, saturation, type ScoreSource } from '../src/search/rank.js'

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

// Shared by all searches and left zeroed by each.
let worths = new Float64Array(0)

export function scoreSourceOf(index: FieldedIndex): ScoreSource {
  const weights = new FieldWeights(index.fields)
  return {
    size: index.size,
    termsFrom: index.termsFrom,
    scoresOf(term) {
      if (worths.length < index.size) worths = new Float64Array(index.size * 2)
      const documents: number[] = []
      const lengths: number[] = []
      index.visitPostings(term, (document, field, count) => {
        const length = index.lengthOf(document)
        if (worths[document] === 0) {
          documents.push(document)
          lengths.push(length)
        }
        worths[document] += weights.worth(field, count, length)
      })
      if (documents.length === 0) return undefined
      const weight = rarity(documents.length, index.documentCount)
      const scores = new Float64Array(documents.length)
      for (let i = 0; i < documents.length; i++) {
        scores[i] = weight * weights.relevance(worths[documents[i]], lengths[i])
        worths[documents[i]] = 0
      }
      return { documents, scores }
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
