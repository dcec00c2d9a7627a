import type { estypes } from '@elastic/elasticsearch'
import type { PlannedPrefix, PlannedTerm, QueryPlan } from '../../src/search/plan.js'
import { TERMS_KEY } from './fields.js'
import type { Layout } from './layout.js'
import { phraseOf, spellingTokenOf, tokenOf } from './tokens.js'

export type Query = estypes.QueryDslQueryContainer

/** Every server takes 1,024 clauses; the rest are left for the caller's own. */
const MOST_CLAUSES = 900

const rounded = (boost: number): number => Number(boost.toPrecision(4))

/** A term counts by its best field, and a little by the others. Summing them overrates a word repeated in a title. */
const bestOf = (queries: Query[]): Query =>
  queries.length === 1 ? queries[0] : { dis_max: { queries, tie_breaker: 0.1 } }

/** The two unit terms that `pairTerm` joined. */
const halvesOf = (pair: string): string[] => (pair.includes('_') ? pair.split('_') : [...pair])

/** Writes each part of a plan once for every field. */
class Clauses {
  constructor(private readonly layout: Layout) {}

  term({ term, kind, weight }: PlannedTerm): Query[] {
    if (kind === 'pair') return this.phrase(halvesOf(term), weight)
    const value = (kind === 'spelling' ? spellingTokenOf : tokenOf)(term, this.layout.analyzer.mode)
    return this.inEachField(weight, (name, boost) => ({ term: { [name]: { value, boost } } }))
  }

  phrase(sequence: string[], weight = 1): Query[] {
    const query = phraseOf(sequence)
    return this.inEachField(weight, (name, boost) => ({ match_phrase: { [name]: { query, boost } } }))
  }

  /** One score for any completion. The word as typed gets it too, so that no completion outranks it. */
  prefix({ text, term, weight }: PlannedPrefix): Query {
    const { mode } = this.layout.analyzer
    const clauses = [
      ...this.term({ term, kind: 'unit', weight, required: false }),
      ...[tokenOf(text, mode), spellingTokenOf(text, mode)].flatMap((value) =>
        this.inEachField(weight, (name) => ({ prefix: { [name]: { value } } })),
      ),
    ]
    return { constant_score: { filter: bestOf(clauses), boost: rounded(weight) } }
  }

  private inEachField(weight: number, clause: (name: string, boost: number) => Query): Query[] {
    return this.layout.fields.map(({ key, boost }) => clause(`${TERMS_KEY}.${key}`, rounded(weight * boost)))
  }
}

/** Of a query too long for the server, the quoted text and the terms from its beginning are kept. */
export function queryOf(plan: QueryPlan, layout: Layout): Query {
  // A bool with no clauses would find every document.
  if (plan.terms.length === 0) return { match_none: {} }
  const clauses = new Clauses(layout)
  const room = Math.max(2, Math.floor(MOST_CLAUSES / (layout.fields.length + 1)) - (plan.prefix ? 3 : 0))
  const phrases = plan.phrases.filter(({ length }) => length > 2).slice(0, room >> 1)
  const terms = plan.terms.slice(0, room - phrases.length)

  const must: Query[] = []
  const should: Query[] = []
  for (const term of terms) (term.required ? must : should).push(bestOf(clauses.term(term)))
  if (plan.prefix) (plan.prefix.required ? must : should).push(clauses.prefix(plan.prefix))
  const filter = phrases.map((sequence) => bestOf(clauses.phrase(sequence)))
  const lists = Object.entries({ must, should, filter }).filter(([, list]) => list.length > 0)
  return { bool: Object.fromEntries(lists) }
}
