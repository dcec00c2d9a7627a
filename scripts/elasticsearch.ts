// npm run elasticsearch [-- PORT]: a throwaway server for machines without Docker. It needs Java and Maven.
import { SERVER_VERSION, startServer } from './elasticsearch-server.js'

const [port] = process.argv.slice(2)
if (port !== undefined && !/^\d+$/.test(port)) {
  console.error('Usage: npm run elasticsearch [-- PORT]')
  process.exit(2)
}

console.error(`Starting Elasticsearch ${SERVER_VERSION}. The first run downloads about 100 MB.`)
const server = await startServer({ port: port === undefined ? undefined : Number(port) })
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void server.stop())
console.log(`ELASTICSEARCH_URL=${server.url}`)
console.error('Ctrl+C stops it and removes its data.')
