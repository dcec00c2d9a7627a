// node --expose-gc memory.mjs URL INDEX COUNT: loads generated documents, and prints the client's peak memory in MB.
import { Client } from '@elastic/elasticsearch'
import { chinese } from 'qieci/elasticsearch'

const [node, index, count] = process.argv.slice(2)
let liveHeap = 0

function* documents() {
  for (let i = 0; i < Number(count); i++) {
    if (i % 25_000 === 24_999) {
      globalThis.gc()
      liveHeap = Math.max(liveHeap, process.memoryUsage().heapUsed)
    }
    yield { id: `d${i}`, text: `第${i % 1000}号仓库今天发出了一批货物` }
  }
}

const client = new Client({ node })
await chinese().ingest({ client, index }, documents())
await client.close()
console.log(Math.round((process.resourceUsage().maxRSS * 1024) / 1e6), Math.round(liveHeap / 1e6))
