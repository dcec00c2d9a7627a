// Loads the sample pages into Elasticsearch and searches them.
//
//   docker compose up --wait
//   node examples/elasticsearch/search.mjs 中文分词
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { Client } from '@elastic/elasticsearch'
import { chinese } from 'qieci/elasticsearch'

const [query = '中文分词', index = 'qieci-example'] = process.argv.slice(2)
const node = process.env.ELASTICSEARCH_URL ?? 'http://localhost:9200'

// The command reads Markdown and HTML. For documents that a program holds there is zh.ingest.
const qieci = fileURLToPath(new URL('dist/esm/cli.js', import.meta.resolve('qieci/package.json')))
const pages = fileURLToPath(new URL('../pages', import.meta.url))
execFileSync(process.execPath, [qieci, 'index', pages, '--index', index], {
  env: { ...process.env, ELASTICSEARCH_URL: node },
  stdio: 'inherit',
})

const client = new Client({ node })
const zh = chinese({ fields: { title: 2, text: 1 } })
const { hits } = await zh.search({ client, index }, query, { limit: 3, highlight: { length: 40 } })
for (const { _id, _source, highlight } of hits.hits) {
  console.log(`${_source.title} (${_id})\n  ${highlight.text?.[0] ?? ''}`)
}
await client.close()
