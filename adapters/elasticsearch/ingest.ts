import type { estypes } from '@elastic/elasticsearch'
import { QieciError } from '../../src/errors.js'
import { checkChoice, checkCount, checkOptionNames } from '../../src/options.js'
import { Build, indicesNamed, removeStrays } from './build.js'
import { BulkSender } from './bulk.js'
import { explain, persistently } from './faults.js'
import { type Layout, type Mappings, mergeMappings, stampOf } from './layout.js'
import { describeFailure, type Entry, type Failure, OperationWriter } from './operations.js'
import { checkIndexName, checkTarget, type Target } from './target.js'

export type Source<T> = Iterable<T> | AsyncIterable<T>

export interface IngestOptions {
  /** `rebuild`, the default, replaces all documents at once. `update` adds and replaces by id in the live index. */
  mode?: 'rebuild' | 'update'
  /** With `update`: the ids to delete. */
  delete?: Source<string | number>
  /** Finishes without the documents that are refused, where the default is to throw INGEST_FAILED. */
  allowFailures?: boolean
  /** For a new index: mappings of other fields, laid over `zh.mappings`. */
  mappings?: Mappings
  /** For a new index. */
  settings?: estypes.IndicesIndexSettings
  /** How long to keep trying while the server is busy or away, in milliseconds; 5 minutes by default. */
  retryFor?: number
  /** Called with the number of documents that are done. */
  onProgress?: (done: number) => void
  onFailure?: (failure: Failure) => void
}

export interface IngestResult {
  indexed: number
  failed: number
  /** With `update`. */
  deleted?: number
  /** The first 1,000, if there were any. `onFailure` gets them all. */
  failures?: Failure[]
}

const OPTIONS = ['mode', 'delete', 'allowFailures', 'mappings', 'settings', 'retryFor', 'onProgress', 'onFailure']
const RETRY_FOR_MS = 5 * 60_000
const FAILURES_KEPT = 1000

export function checkSource(source: unknown, name: string): void {
  if (typeof source === 'object' && source && (Symbol.iterator in source || Symbol.asyncIterator in source)) return
  throw new QieciError('BAD_OPTION', `${name} must be an array, or any other iterable or async iterable`)
}

export async function* entriesOf(documents: Source<unknown>): AsyncIterable<Entry> {
  let line = 0
  for await (const document of documents) yield { document, line: ++line }
}

/** Counts what became of the entries. */
export class Tally {
  readonly result: IngestResult = { indexed: 0, failed: 0 }

  constructor(private readonly options: IngestOptions) {}

  fail({ file, ...rest }: Failure): void {
    const failure = file === undefined ? rest : { file, ...rest }
    if (++this.result.failed <= FAILURES_KEPT) (this.result.failures ??= []).push(failure)
    this.options.onFailure?.(failure)
  }

  /** The error also carries the fields of the result. */
  throwUnlessAllowed(consequence: string): void {
    const { failed, failures = [] } = this.result
    if (failed === 0 || this.options.allowFailures) return
    const count = failed === 1 ? '1 document was' : `${failed} documents were`
    const first = this.options.onFailure ? '' : `; the first: ${describeFailure(failures[0])}`
    throw Object.assign(new QieciError('INGEST_FAILED', `${count} refused, ${consequence}${first}`), this.result)
  }
}

class Ingestion {
  private readonly tally: Tally
  private readonly retryFor: number

  constructor(
    private readonly layout: Layout,
    private readonly target: Target,
    private readonly entries: AsyncIterable<Entry> | undefined,
    private readonly options: IngestOptions,
  ) {
    this.tally = new Tally(options)
    this.retryFor = checkCount(options.retryFor ?? RETRY_FOR_MS, 'retryFor')
  }

  async run(): Promise<IngestResult> {
    // Not repeated: a server that is away from the start is more likely a wrong URL than a restart.
    const live = await indicesNamed(this.target)
    const updating = this.options.mode === 'update'
    if (updating) this.tally.result.deleted = 0
    await (updating && Object.keys(live).length > 0 ? this.update(live) : this.rebuild(live))
    return this.tally.result
  }

  private async update(live: estypes.IndicesGetResponse): Promise<void> {
    const { client, index } = this.target
    for (const [name, { mappings }] of Object.entries(live)) {
      if (this.entries) this.layout.check(mappings, name, 'write')
      else stampOf(mappings, name)
    }
    if (Object.keys(live).length > 1)
      throw new QieciError('INGEST_FAILED', `${index} stands for several indices; name the one to update`)
    await this.send(index, !Object.hasOwn(live, index), 'index')
    await persistently(this.retryFor, () => client.indices.refresh({ index }))
    this.tally.throwUnlessAllowed(`and the rest are in ${index}`)
  }

  private async rebuild(live: estypes.IndicesGetResponse): Promise<void> {
    const { target, tally, options } = this
    const { index } = target
    if (Object.values(live).some(({ aliases = {} }) => !Object.hasOwn(aliases, index))) {
      throw new QieciError(
        'INGEST_FAILED',
        `${index} is a plain index, and a rebuild needs that name for an alias; choose another name, or delete the index`,
      )
    }
    await persistently(this.retryFor, () => removeStrays(target))
    const build = new Build(target, this.retryFor)
    try {
      await build.create(mergeMappings(this.layout.mappings, options.mappings ?? {}), options.settings)
      await this.send(build.writeAlias, true, 'create')
      tally.throwUnlessAllowed(`so ${index} is unchanged`)
      if (tally.result.indexed === 0) {
        if (options.mode === 'update') throw new QieciError('NOT_FOUND', `there is no index ${index}`)
        const current = await persistently(this.retryFor, () => indicesNamed(target))
        if (Object.keys(current).length > 0)
          throw new QieciError('INGEST_FAILED', `there is no document to index, so ${index} is unchanged`)
      }
      await build.publish(tally.result.indexed)
    } catch (error) {
      await build.discard()
      throw error
    }
    // The new documents are live, so this must not fail the run. The next run tries again.
    await removeStrays(target).catch(() => {})
  }

  private async send(index: string, isAlias: boolean, action: 'create' | 'index'): Promise<void> {
    const { tally, options } = this
    const { result } = tally
    const writer = new OperationWriter(this.layout, action)
    const sender = new BulkSender({
      client: this.target.client,
      index,
      isAlias,
      retryFor: this.retryFor,
      onSettled(operation, { reason, absent }) {
        const { id, file, line } = operation
        writer.settled(operation)
        if (reason) tally.fail({ id, file, line, reason })
        else if (operation.action !== 'delete') result.indexed++
        else if (!absent) result.deleted = (result.deleted ?? 0) + 1
        options.onProgress?.(result.indexed + result.failed + (result.deleted ?? 0))
      },
    })
    const add = (entry: Entry): Promise<void> | void => {
      const written = writer.write(entry)
      return 'reason' in written ? tally.fail(written) : sender.add(written)
    }
    try {
      for await (const entry of this.entries ?? []) await add(entry)
      // A new index has nothing to delete.
      if (action === 'index') for await (const remove of options.delete ?? []) await add({ remove })
      await sender.finish()
    } catch (error) {
      await sender.abandon(error)
      throw error
    }
  }
}

/** Without `entries` it only deletes, which works whatever options the index was made with. */
export async function ingest(
  layout: Layout,
  target: Target,
  entries: AsyncIterable<Entry> | undefined,
  options: IngestOptions = {},
): Promise<IngestResult> {
  checkIndexName(checkTarget(target).index)
  checkOptionNames(options, OPTIONS, 'ingest')
  const mode = checkChoice(options.mode ?? 'rebuild', ['rebuild', 'update'], 'mode')
  if (options.delete !== undefined) {
    checkSource(options.delete, 'delete')
    if (mode !== 'update') throw new QieciError('BAD_OPTION', "delete needs mode: 'update'")
  }
  try {
    return await new Ingestion(layout, target, entries, options).run()
  } catch (error) {
    throw explain(error, target.index)
  }
}
