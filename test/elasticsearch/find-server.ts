import { canStartServer, SERVER_VERSION, startServer } from '../../scripts/elasticsearch-server.js'

async function dockerAnswers() {
  try {
    await (await import('testcontainers')).getContainerRuntimeClient()
    return true
  } catch {
    return false
  }
}

async function startContainer() {
  const { GenericContainer, Wait } = await import('testcontainers')
  const container = await new GenericContainer(`elasticsearch:${SERVER_VERSION}`)
    .withEnvironment({
      'discovery.type': 'single-node',
      'xpack.security.enabled': 'false',
      'cluster.routing.allocation.disk.threshold_enabled': 'false',
      ES_JAVA_OPTS: '-Xms1g -Xmx1g',
    })
    .withExposedPorts(9200)
    .withWaitStrategy(Wait.forHttp('/_cluster/health?wait_for_status=yellow', 9200))
    .withStartupTimeout(240_000)
    .start()
  return { url: `http://${container.getHost()}:${container.getMappedPort(9200)}`, stop: () => container.stop() }
}

/** Returns a function that starts the first server to be had, or nothing if there is none. */
export async function findServer() {
  const { ELASTICSEARCH_URL: url, QIECI_NO_DOCKER } = process.env
  if (url) return async () => ({ url, stop() {} })
  if (!QIECI_NO_DOCKER && (await dockerAnswers())) return startContainer
  return canStartServer() ? startServer : undefined
}
