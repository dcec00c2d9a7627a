// node examples/flexsearch/worker.js 上海
import { fileURLToPath } from 'node:url'
import { Worker } from 'flexsearch'
import { chinese } from 'qieci/flexsearch'

const zh = chinese()
const index = await new Worker({ config: fileURLToPath(new URL('worker-config.js', import.meta.url)) })

await index.add('sea', '海上运输的成本')
await index.add('city', '上海的天气')

console.log(await zh.search(index, process.argv[2] ?? '上海', { match: 'all' }))
await index.worker.terminate()
