import { readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { assembleSet, type RelevanceSet } from './relevance-set.js'

export type { Query, RelevanceSet } from './relevance-set.js'

/** Reads a folder in the BEIR layout. */
export async function readRelevanceSet(dir: string): Promise<RelevanceSet> {
  const linesOf = async (name: string): Promise<string[]> =>
    (await readFile(join(dir, name), 'utf8')).split(/\r?\n/).filter(Boolean)
  const recordsOf = async (name: string): Promise<{ id: string; title: string; text: string }[]> =>
    (await linesOf(name)).map((line) => JSON.parse(line)).map(({ _id, title = '', text }) => ({ id: _id, title, text }))
  const labels = (await linesOf('qrels/test.tsv')).slice(1).map((line) => line.split('\t'))
  return assembleSet(basename(dir), {
    documents: await recordsOf('corpus.jsonl'),
    queries: await recordsOf('queries.jsonl'),
    labels: labels.map(([query, document, grade]) => ({ query, document, grade: Number(grade) })),
  })
}
