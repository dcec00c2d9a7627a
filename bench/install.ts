import { execSync } from 'node:child_process'
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { markdownTable, runSections } from './support/print.js'

const PEERS = ['@node-rs/jieba', 'jieba-wasm']

const npm = (args: string, cwd: string): string => execSync(`npm ${args} --loglevel=error`, { cwd, encoding: 'utf8' })
const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'))

function filesIn(folder: string): { name: string; size: number }[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) => {
    const entry = lstatSync(join(folder, name))
    return entry.isFile() ? [{ name, size: entry.size }] : []
  })
}

const megabytes = (files: { size: number }[]): string =>
  (files.reduce((sum, { size }) => sum + size, 0) / 1e6).toFixed(1)

/** Installs one package into an empty project, and measures what that leaves. */
function measure(name: string, spec: string, scratch: string): (string | number)[] {
  const project = mkdtempSync(join(scratch, 'project-'))
  writeFileSync(join(project, 'package.json'), '{}')
  npm(`install --prefer-offline --no-audit --no-fund "${spec}"`, project)
  const modules = join(project, 'node_modules')
  const all = filesIn(modules)
  const packages = Object.keys(readJson(modules, '.package-lock.json').packages).length
  const native = all.some((file) => file.name.endsWith('.node')) ? 'yes' : 'no'
  const label = `${name} ${readJson(modules, name, 'package.json').version}`
  return [label, megabytes(filesIn(join(modules, name))), megabytes(all), packages, native]
}

function size(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'qieci-bench-'))
  try {
    npm(`pack --pack-destination "${scratch}"`, '.')
    const [tarball] = filesIn(scratch)
    const rows = [
      measure('qieci', join(scratch, tarball.name), scratch),
      ...PEERS.map((name) =>
        measure(name, `${name}@${readJson('node_modules', name, 'package.json').version}`, scratch),
      ),
    ]
    console.log(markdownTable(['Package', 'Itself, MB', 'With dependencies, MB', 'Packages', 'Native addon'], rows))
    console.log(`The tarball is ${megabytes([tarball])} MB.`)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

await runSections({ size })
