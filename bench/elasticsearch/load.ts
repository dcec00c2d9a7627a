import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { Client } from '@elastic/elasticsearch'
import { sizeOnDisk } from '../../adapters/elasticsearch/engine.js'
import { chinese } from '../../adapters/elasticsearch/index.js'
import { startServer, STRAINED } from '../../scripts/elasticsearch-server.js'
import { seededRandom } from '../../src/random.js'
import { loadSet, markdownTable, SEED, shortTexts } from '../support/index.js'
import { timesOf, withRatio } from './quality.js'
import { PREFIX, qieci, type Row, standard } from './setups.js'

const DOCUMENTS = 100_000
const SENTENCES = 7

/** Documents of about 230 characters: a title and seven sentences, drawn from 60,000 real ones. */
async function manyRows(count: number): Promise<Row[]> {
  const sentences = await shortTexts(60_000)
  const random = seededRandom(SEED)
  const sentence = (): string => sentences[Math.floor(random() * sentences.length)].text
  return Array.from({ length: count }, (_, i) => ({
    id: `d${i}`,
    title: [...sentence()].slice(0, 16).join(''),
    text: Array.from({ length: SENTENCES }, sentence).join('。'),
  }))
}

export async function load(client: Client): Promise<void> {
  const rows = await manyRows(DOCUMENTS)
  const setups = Object.entries({
    '`standard` analyzer': standard,
    qieci: qieci(),
    "qieci, `terms: 'words'`": qieci({ terms: 'words' }),
  })
  // Or the first setup would pay for the JVM's warming up.
  for (const [i, [, setup]] of setups.entries()) await setup.load(client, `${PREFIX}warm-${i}`, rows.slice(0, 10_000))
  const seconds: number[] = []
  const megabytes: number[] = []
  for (const [i, [, setup]] of setups.entries()) {
    const index = `${PREFIX}load-${i}`
    const start = performance.now()
    await setup.load(client, index, rows)
    seconds.push((performance.now() - start) / 1000)
    await client.indices.forcemerge({ index, max_num_segments: 1 })
    await client.indices.refresh({ index })
    megabytes.push((await sizeOnDisk(client, index)) / 1e6)
  }
  const { queries } = await loadSet('dureader-demo')
  const searches = setups.map(
    ([, setup], i) =>
      (query: string) =>
        setup.search(client, `${PREFIX}load-${i}`, query),
  )
  const ms = await timesOf(
    searches,
    queries.map(({ text }) => text),
  )
  const characters = Math.round(rows.reduce((sum, { title, text }) => sum + title.length + text.length, 0) / DOCUMENTS)
  const cell = (values: number[], i: number): string =>
    i === 0 ? values[0].toFixed(1) : withRatio(values[i], values[0])
  console.log(
    markdownTable(
      [`100,000 documents of ${characters} characters`, 'Ingest, s', 'Disk, MB', 'Median query, ms'],
      setups.map(([name], i) => [name, cell(seconds, i), cell(megabytes, i), cell(ms, i)]),
    ),
  )
}

/** Each size in a process of its own, which runs the built package. */
export async function memory(_client: Client, url: string): Promise<void> {
  const script = fileURLToPath(new URL('memory.mjs', import.meta.url))
  const rows: string[][] = []
  for (const count of [100_000, 1_000_000]) {
    const args = ['--expose-gc', script, url, `${PREFIX}memory-${count}`, String(count)]
    const { stdout } = await promisify(execFile)(process.execPath, args)
    rows.push([count.toLocaleString('en'), ...stdout.trim().split(' ')])
  }
  console.log(markdownTable(['Short documents', 'Peak resident, MB', 'Peak live heap, MB'], rows))
}

/** The whole load, on a server that answers 429 and is killed halfway. */
export async function faults(): Promise<void> {
  const rows = await manyRows(DOCUMENTS)
  const server = await startServer({ settings: STRAINED })
  const client = new Client({ node: server.url })
  const target = { client, index: `${PREFIX}faults` }
  let refusals = 0
  client.diagnostic.on('response', (_error, response) => {
    const { items = [] } = (response?.body ?? {}) as { items?: { create: { status: number } }[] }
    if (response?.statusCode === 429 || items.some(({ create }) => create.status === 429)) refusals++
  })
  try {
    let restart: Promise<void> | undefined
    const onProgress = (done: number): void => void (done >= DOCUMENTS / 2 && (restart ??= server.crashAndRestart()))
    const { indexed } = await chinese().ingest(target, rows, { onProgress })
    await restart
    const missing = new Set(rows.map(({ id }) => id))
    let stored = 0
    for await (const { id } of client.helpers.scrollDocuments<Row>({
      index: target.index,
      size: 5000,
      _source: ['id'],
    })) {
      missing.delete(id)
      stored++
    }
    const header = ['Sent', 'Answers with 429', 'Restarts', 'Indexed', 'Stored', 'Missing']
    console.log(markdownTable(header, [[DOCUMENTS, refusals, restart ? 1 : 0, indexed, stored, missing.size]]))
  } finally {
    await client.close()
    await server.stop()
  }
}
