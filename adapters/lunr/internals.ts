import { QieciError } from '../../src/errors.js'

// What this adapter uses of lunr 2.3, much of which lunr's published types leave out. lunr itself is never imported,
// because a page may have loaded it with a script tag.

export type Metadata = Record<string, unknown[]>
/** `_index` numbers the term. Every other key is a field, with the metadata of each document that holds the term. */
export type Posting = { _index: number } & Record<string, Record<string, Metadata>>

export interface Token {
  metadata: Record<string, unknown>
  toString(): string
}

export interface Vector {
  /** A term's number, its score, the next term's number, and so on. */
  elements: number[]
}

export interface PipelineFunction {
  (token: Token): Token[]
  label?: string
  /** Set on our own function, so that an index leads to the lunr that made it. */
  lunr?: Classes
}

export interface Pipeline {
  _stack: PipelineFunction[]
  add(step: PipelineFunction): void
  reset(): void
  run(tokens: Token[]): Token[]
  runString(text: string, metadata: object): string[]
}

export interface Clause {
  term: string
  fields: string[]
  presence: number
  usePipeline: boolean
  editDistance?: number
}

export interface Query {
  clauses: Clause[]
  term(term: string): void
}

export interface MatchData {
  add(term: string, field: string, metadata: Metadata): void
}

export interface Result {
  ref: string
  score: number
  matchData: MatchData
}

export interface Index {
  fields: string[]
  invertedIndex: Record<string, Posting>
  fieldVectors: Record<string, Vector>
  pipeline: Pipeline
  query(build: (this: Query, query: Query) => void): Result[]
  search(text: string): Result[]
}

export type Source = Record<string, unknown>

export interface Builder {
  _ref: string
  _fields: Record<string, { boost?: number; extractor?: (document: Source) => unknown }>
  _documents: Record<string, { boost?: number }>
  _b: number
  _k1: number
  documentCount: number
  termIndex: number
  metadataWhitelist: string[]
  invertedIndex: Index['invertedIndex']
  fieldVectors: Index['fieldVectors']
  fieldLengths: Record<string, number>
  averageFieldLength: Record<string, number>
  fieldTermFrequencies: Record<string, Record<string, number>>
  pipeline: Pipeline
  searchPipeline: Pipeline
  tokenizer(value: unknown, metadata?: object): Token[]
  field(name: string): void
  add(document: Source, attributes?: { boost?: number }): void
  createFieldVectors(): void
  build(): Index
}

export interface Classes {
  Index: { load(saved: object): Index }
  Pipeline: { registeredFunctions: Record<string, PipelineFunction> }
  Token: new (term: string, metadata: object) => Token
  Vector: new (elements: number[]) => Vector
  MatchData: new () => MatchData
}

export const unsupportedLunr = (): QieciError =>
  new QieciError('MISSING_PACKAGE', 'qieci/lunr needs lunr 2.3; run: npm install lunr@2.3')

const BUILDER_PARTS = ['_fields', '_documents', 'fieldTermFrequencies', 'metadataWhitelist', 'createFieldVectors']

/** A plugin is given only a builder, so lunr's classes are taken from an index of one word. */
export function classesOf(builder: Builder): Classes {
  if (!BUILDER_PARTS.every((part) => part in Object(builder))) throw unsupportedLunr()
  const probe = new (builder.constructor as new () => Builder)()
  probe.field('field')
  probe.add({ id: 'ref', field: 'a' })
  const index = probe.build()
  const classes: Record<keyof Classes, unknown> = {
    Index: index.constructor,
    Pipeline: index.pipeline.constructor,
    Token: probe.tokenizer('a')[0].constructor,
    Vector: index.fieldVectors['field/ref'].constructor,
    MatchData: index.search('a')[0].matchData.constructor,
  }
  return classes as Classes
}

export const isLunr = (value: unknown): value is Classes =>
  typeof value === 'function' && 'version' in value && String(value.version).startsWith('2.3.')
