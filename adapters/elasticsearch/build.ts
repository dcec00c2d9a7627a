import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Client, estypes } from '@elastic/elasticsearch'
import { QieciError } from '../../src/errors.js'
import { persistently, statusOf, typeOf } from './faults.js'
import type { Mappings } from './layout.js'
import { isAbandoned, type Lease, newLease, RENEWAL_INTERVAL_MS } from './lease.js'
import type { Target } from './target.js'

const LOADING_SETTINGS = { 'index.refresh_interval': '-1', 'index.number_of_replicas': '0' }
const SWAP_ATTEMPTS = 5
const DRAIN_STEP_MS = 250
const DRAIN_STEPS = 20

/** Documents go in through this alias. An index that has it is unfinished. */
const writeAliasOf = (index: string): string => `${index}-loading`

/** For steps that only save time or space, and that a hosted cluster or a narrow key may refuse. */
const ifAllowed = <T>(step: Promise<T>): Promise<T | undefined> => step.catch(() => undefined)

/** The indices that answer to a name: none, the index of that name, or those behind the alias. */
export const indicesNamed = ({ client, index }: Target): Promise<estypes.IndicesGetResponse> =>
  client.indices.get({ index, ignore_unavailable: true, features: ['aliases', 'mappings'] })

/** Deletes the builds of this name that no alias needs and no run is writing. */
export async function removeStrays({ client, index: alias }: Target): Promise<void> {
  for (const [index, { aliases = {}, mappings }] of Object.entries(
    await indicesNamed({ client, index: `${alias}-qieci-*` }),
  )) {
    const lease = mappings?._meta?.qieci_build as Lease | undefined
    if (lease?.index !== index || !/^\d{14}-[0-9a-f]{8}$/.test(index.slice(`${alias}-qieci-`.length))) continue
    const names = Object.keys(aliases)
    if (names.length === 0) await client.indices.delete({ index, ignore_unavailable: true })
    else if (names.join() === writeAliasOf(index) && isAbandoned(lease)) await removeUnfinished(client, index)
  }
}

/** Publishing removes the same alias, so only one of the two can happen, and a live index is never deleted. */
async function removeUnfinished(client: Client, index: string): Promise<void> {
  try {
    await client.indices.updateAliases({
      actions: [{ remove: { index, alias: writeAliasOf(index), must_exist: true } }],
    })
    await client.indices.delete({ index, ignore_unavailable: true })
  } catch (error) {
    if (statusOf(error) !== 404) throw error
  }
}

/** A new index, from its creation until it takes over the alias or is thrown away. */
export class Build {
  readonly name: string
  readonly writeAlias: string
  private readonly client: Client
  private renewal?: NodeJS.Timeout
  private settingsToRestore?: Record<string, unknown>

  constructor(
    private readonly target: Target,
    private readonly retryFor: number,
  ) {
    const time = new Date().toISOString().replace(/\D/g, '').slice(0, 14)
    this.name = `${target.index}-qieci-${time}-${randomBytes(4).toString('hex')}`
    this.writeAlias = writeAliasOf(this.name)
    this.client = target.client
  }

  async create(mappings: Mappings, settings?: estypes.IndicesIndexSettings): Promise<void> {
    const { name: index, client } = this
    const meta = (): estypes.Metadata => ({ ...mappings._meta, qieci_build: newLease(index) })
    const aliases = { [this.writeAlias]: {} }
    await this.persistently(() =>
      client.indices.create({ index, aliases, settings, mappings: { ...mappings, _meta: meta() } }),
    ).catch((error) => {
      // The name is ours alone, so an earlier attempt got through.
      if (typeOf(error) !== 'resource_already_exists_exception') throw error
    })
    const renew = (): unknown => ifAllowed(client.indices.putMapping({ index, _meta: meta() }))
    this.renewal = setInterval(renew, RENEWAL_INTERVAL_MS).unref()

    // Read back, since an index template may have set them.
    const created = await this.persistently(() => client.indices.getSettings({ index, flat_settings: true }))
    const current = created[index].settings as Record<string, unknown>
    try {
      await this.persistently(() => client.indices.putSettings({ index, settings: LOADING_SETTINGS }))
      this.settingsToRestore = Object.fromEntries(
        Object.keys(LOADING_SETTINGS).map((key) => [key, current[key] ?? null]),
      )
    } catch (error) {
      if (![400, 403].includes(statusOf(error) ?? 0)) throw error
    }
  }

  /** Checks that the index holds `expected` documents, then moves the alias to it in one step. */
  async publish(expected: number): Promise<void> {
    const { name: index, client, settingsToRestore: settings } = this
    const count = await this.countWhenRecovered(expected)
    if (count !== expected) {
      throw new QieciError(
        'INGEST_FAILED',
        `the new index holds ${count} documents, not ${expected}, so ${this.target.index} is unchanged; run again`,
      )
    }
    if (settings) {
      await this.persistently(() => client.indices.putSettings({ index, settings }))
      // The old index is about to go, so the new one should have its replicas.
      await ifAllowed(client.cluster.health({ index, wait_for_no_initializing_shards: true, timeout: '5m' }))
    }
    const replaced = await this.persistently(() => this.moveAlias())
    clearInterval(this.renewal)
    if (replaced.length > 0) await this.letSearchesEnd(replaced)
  }

  /** If the server is away, a later run removes the index. */
  async discard(): Promise<void> {
    clearInterval(this.renewal)
    await ifAllowed(removeUnfinished(this.client, this.name))
  }

  private persistently<T>(request: () => Promise<T>): Promise<T> {
    return persistently(this.retryFor, request)
  }

  /** Just after a restart, some shards miss the refresh or the count without any error. */
  private async countWhenRecovered(expected: number): Promise<number> {
    const { name: index, client } = this
    for (const deadline = Date.now() + this.retryFor; ; await sleep(DRAIN_STEP_MS)) {
      const refreshed = await this.persistently(() => client.indices.refresh({ index }))
      const { count, _shards } = await this.persistently(() => client.count({ index }))
      const everyShard = _shards.successful === _shards.total && (refreshed._shards?.successful ?? 0) >= _shards.total
      if (count === expected || everyShard || Date.now() >= deadline) return count
    }
  }

  /** Returns the indices that had the alias. */
  private async moveAlias(): Promise<string[]> {
    const { name: index, target } = this
    const alias = target.index
    for (let attempt = 1; ; attempt++) {
      const holders = await indicesNamed(target)
      const previous = Object.keys(holders)
      if (previous.includes(index)) return [`${alias}-qieci-*`, `-${index}`]
      const { filter } = holders[previous[0]]?.aliases?.[alias] ?? {}
      try {
        await this.client.indices.updateAliases({
          actions: [
            { remove: { index, alias: this.writeAlias, must_exist: true } },
            ...previous.map((old) => ({ remove: { index: old, alias, must_exist: true } })),
            // An alias has one write index, so this fails if another run has taken the alias meanwhile.
            { add: { index, alias, filter, is_write_index: true } },
          ],
        })
        return previous
      } catch (error) {
        if (attempt === SWAP_ATTEMPTS || ![400, 404, 500].includes(statusOf(error) ?? 0)) throw error
      }
    }
  }

  /** A search that began on the old index fails if that index is deleted under it. */
  private async letSearchesEnd(index: string[]): Promise<void> {
    for (let step = 0; step < DRAIN_STEPS; step++) {
      await sleep(DRAIN_STEP_MS)
      const stats = await ifAllowed(this.client.indices.stats({ index, metric: 'search' }))
      if (!stats?._all.total?.search?.open_contexts) return
    }
  }
}
