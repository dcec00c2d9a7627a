import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const SERVER_VERSION = process.env.ELASTICSEARCH_VERSION ?? '8.19.2'

const CACHE = fileURLToPath(new URL('../.cache/elasticsearch', import.meta.url))
const WINDOWS = process.platform === 'win32'
const NOBODY = 65534
const BOOT_TIMEOUT_MS = 280_000

/** Settings under which a modest load gets real 429s, both for whole requests and for single documents. */
export const STRAINED = {
  'thread_pool.write.size': 1,
  'thread_pool.write.queue_size': 1,
  'indexing_pressure.memory.limit': '2mb',
}

export interface ServerOptions {
  /** A free one by default. */
  port?: number
  /** Entries of elasticsearch.yml. */
  settings?: Record<string, string | number | boolean>
  /** More files for the config folder, by name. */
  files?: Record<string, string>
}

export interface LocalServer {
  url: string
  /** Kills the server with no warning, then starts it on the same data and port. */
  crashAndRestart(): Promise<void>
  /** Stops the server and removes its data. */
  stop(): Promise<void>
}

const runs = (program: string, flag: string): boolean => spawnSync(program, [flag], { shell: WINDOWS }).status === 0

export const canStartServer = (): boolean =>
  existsSync(join(CACHE, `elasticsearch-${SERVER_VERSION}`))
    ? Boolean(process.env.ES_JAVA_HOME) || runs('java', '-version')
    : runs('mvn', '--version')

/** Maven Central has the core server with security, and none of the other modules. */
function fetchServer(): string {
  const name = `elasticsearch-${SERVER_VERSION}`
  if (existsSync(join(CACHE, name))) return join(CACHE, name)
  mkdirSync(CACHE, { recursive: true })
  const download = mkdtempSync(join(CACHE, 'download-'))
  try {
    const artifact = `org.elasticsearch.distribution.integ-test-zip:elasticsearch:${SERVER_VERSION}:zip`
    const maven = spawnSync('mvn', ['-B', '-q', 'dependency:unpack', `-Dartifact=${artifact}`, '-DoutputDirectory=.'], {
      cwd: download,
      encoding: 'utf8',
      shell: WINDOWS,
    })
    if (maven.status !== 0) throw new Error(`mvn could not fetch ${artifact}: ${maven.error?.message ?? maven.stdout}`)
    const unpacked = readdirSync(download, { recursive: true, encoding: 'utf8' }).find((path) => path.endsWith(name))
    if (!existsSync(join(CACHE, name))) renameSync(join(download, unpacked ?? name), join(CACHE, name))
  } finally {
    rmSync(download, { recursive: true, force: true })
  }
  return join(CACHE, name)
}

/** This distribution has no Java of its own, and does not look on PATH. */
function javaHome(): string {
  if (process.env.ES_JAVA_HOME) return process.env.ES_JAVA_HOME
  const { stderr } = spawnSync('java', ['-XshowSettings:properties', '-version'], { encoding: 'utf8' })
  const home = /java\.home = (.*)/.exec(stderr ?? '')?.[1]
  if (!home) throw new Error('Java is not on PATH; install it or set ES_JAVA_HOME')
  return home.trim()
}

export async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1')
  await once(listener, 'listening')
  const { port } = listener.address() as AddressInfo
  await once(listener.close(), 'close')
  return port
}

function started(launcher: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = ''
    const fail = (cause: string): void => reject(new Error(`Elasticsearch ${cause}:\n${log}`))
    setTimeout(fail, BOOT_TIMEOUT_MS, 'did not start in time').unref()
    launcher.on('error', reject).on('close', () => fail('stopped while starting'))
    for (const stream of [launcher.stdout, launcher.stderr]) {
      stream?.on('data', (chunk) => {
        if (/Node\s*\] \[.*\] started/.test((log += chunk))) resolve()
        log = log.slice(-8000)
      })
    }
  })
}

/** Starts one node on loopback, in a temporary folder. */
export async function startServer({ port, settings = {}, files = {} }: ServerOptions = {}): Promise<LocalServer> {
  const distribution = fetchServer()
  const java = javaHome()
  const configuration = {
    'discovery.type': 'single-node',
    'network.host': '127.0.0.1',
    'http.port': port ?? (await freePort()),
    'transport.port': 0,
    'xpack.security.enabled': false,
    'cluster.routing.allocation.disk.threshold_enabled': false,
    ...settings,
  }
  const home = mkdtempSync(join(tmpdir(), 'qieci-elasticsearch-'))
  cpSync(distribution, home, { recursive: true })
  const env = { ES_JAVA_OPTS: '-Xms1g -Xmx1g', ...process.env, ES_JAVA_HOME: java, ES_TMPDIR: join(home, 'tmp') }
  mkdirSync(env.ES_TMPDIR)
  for (const [name, text] of Object.entries({ ...files, 'elasticsearch.yml': JSON.stringify(configuration) })) {
    writeFileSync(join(home, 'config', name), text)
  }
  // The server refuses to run as root.
  const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined
  if (owner) {
    for (const path of ['.', ...readdirSync(home, { recursive: true, encoding: 'utf8' })]) {
      chownSync(join(home, path), owner.uid, owner.gid)
    }
  }

  const pidFile = join(home, 'server.pid')
  let launcher: ChildProcess
  const running = (): boolean => launcher.pid !== undefined && launcher.exitCode === null && !launcher.signalCode
  const kill = (): void => {
    if (!running()) return
    try {
      // The server is a child of the launcher, which ends with it.
      process.kill(Number(readFileSync(pidFile, 'utf8')), 'SIGKILL')
    } catch {
      launcher.kill()
    }
  }
  const halt = async (): Promise<void> => {
    kill()
    if (running()) await once(launcher, 'exit')
    rmSync(pidFile, { force: true })
  }
  const boot = (): Promise<void> => {
    const [program, ...script] = WINDOWS ? ['cmd', '/c', 'bin\\elasticsearch.bat'] : ['bash', 'bin/elasticsearch']
    launcher = spawn(program, [...script, '-p', pidFile], { cwd: home, env, ...owner })
    return started(launcher)
  }
  const stop = async (): Promise<void> => {
    process.off('exit', kill)
    await halt()
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  }

  process.on('exit', kill)
  try {
    await boot()
  } catch (error) {
    await stop()
    throw error
  }
  const scheme = settings['xpack.security.http.ssl.enabled'] ? 'https' : 'http'
  return { url: `${scheme}://127.0.0.1:${configuration['http.port']}`, crashAndRestart: () => halt().then(boot), stop }
}
