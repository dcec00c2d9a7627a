// Everything that needs a real server is declared from this one file, so that only one JVM runs at a time.
import { spawnSync } from 'node:child_process'
import { Client } from '@elastic/elasticsearch'
import { afterAll, beforeAll, describe, test } from 'vitest'
import { elasticsearchEngine } from '../../adapters/elasticsearch/engine.js'
import { canStartServer } from '../../scripts/elasticsearch-server.js'
import { describeSearchPromises } from '../support/promise-suite.js'
import { describeCommands } from './commands.suite.js'
import { findServer } from './find-server.js'
import { describeIngest } from './ingest.suite.js'
import { describeRecovery } from './recovery.suite.js'
import { describeSearch } from './search.suite.js'
import { describeStrainedServer } from './strained.suite.js'
import { freshName, indicesOf, PREFIX } from './support.js'

function describeIf(available, name, needs, declare) {
  if (available) return describe(name, declare)
  if (process.env.QIECI_REQUIRE_ALL) {
    return test(name, () => {
      throw new Error(`QIECI_REQUIRE_ALL is set, and these tests need ${needs}`)
    })
  }
  console.warn(`Skipping the tests ${name}: they need ${needs}`)
  test.skip(`${name} (skipped: needs ${needs})`, () => {})
}

const start = await findServer()

describeIf(start, 'on a real server', 'ELASTICSEARCH_URL, Docker, or Java and Maven', () => {
  const server = { url: '', client: undefined, freshTarget: () => ({ client: server.client, index: freshName() }) }
  let running
  beforeAll(async () => {
    running = await start()
    server.url = running.url
    server.client = new Client({ node: running.url })
  })
  afterAll(async () => {
    const { client } = server
    try {
      if (client) for (const index of await indicesOf({ client, index: PREFIX })) await client.indices.delete({ index })
    } finally {
      await client?.close()
      await running?.stop()
    }
  })

  const engine = (...args) => elasticsearchEngine({ url: server.url }, freshName())(...args)
  describeSearchPromises('elasticsearch', engine, { runs: 100 })
  describeSearch(server)
  describeIngest(server)
  describeRecovery(server)
  describeCommands(server)
})

describeIf(
  canStartServer() && spawnSync('openssl', ['version']).status === 0,
  'on a strained server with security',
  'Java, Maven and OpenSSL',
  describeStrainedServer,
)
