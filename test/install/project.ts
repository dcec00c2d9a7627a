import { exec, execFile } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { root } from '../support/cli.js'

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** `qieci`, `qieci/lunr` and the rest. */
export const ENTRY_POINTS = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === 'object')
  .map(([path]) => `qieci${path.slice(1)}`)

// A user's shell has neither this checkout's tools on its PATH nor the variables that `npm test` sets.
const INHERITED =
  /^(?:npm_(?:package|lifecycle|config_(?:local_)?prefix)|GIT_(?:DIR|INDEX|WORK)|NODE_(?:ENV|PATH)|FORCE_COLOR)/
const userEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)))
const userPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'))

function explain(error) {
  throw new Error(`${error.message}\n${error.stdout}`)
}

/** A folder in which commands run as on a machine with no compiler. */
export function projectIn(scratch, name) {
  const folder = join(scratch, name)
  const broken = join(scratch, 'no-compiler')
  mkdirSync(folder, { recursive: true })
  mkdirSync(broken, { recursive: true })
  for (const tool of ['cc', 'c++', 'gcc', 'g++', 'clang', 'clang++', 'make', 'cmake', 'cargo', 'python', 'python3']) {
    writeFileSync(join(broken, tool), '#!/bin/sh\nexit 127\n', { mode: 0o755 })
  }
  const env = { ...userEnv, PATH: [broken, ...userPath].join(delimiter), NO_COLOR: '1' }
  const options = { cwd: folder, env, maxBuffer: 2 ** 26 }
  const output = (running) => running.then(({ stdout }) => stdout, explain)
  return {
    folder,
    /** Through a shell, since npm is a .cmd file on Windows. */
    shell: (command) => output(promisify(exec)(command, options)),
    node: (...args) => output(promisify(execFile)(process.execPath, args, options)),
    write: (file, text) => writeFileSync(join(folder, file), text),
  }
}

/** Commits the working tree to a new repository, so that changes not yet committed here are tested too. */
export async function gitUrl(scratch) {
  const { folder, shell } = projectIn(scratch, 'qieci.git')
  const git = `git --git-dir="${folder}" --work-tree="${root.slice(0, -1)}" -c user.name=test -c user.email=test@example.com`
  await shell(`git init -q --bare && ${git} add -A && ${git} commit -q --no-gpg-sign -m snapshot`)
  return `git+${pathToFileURL(folder)}`
}

/** Packs a clone, because packing rebuilds dist/, which other tests are using. */
export async function tarball(scratch) {
  const { folder, shell } = projectIn(scratch, 'clone')
  await shell(`git clone -q "${join(scratch, 'qieci.git')}" .`)
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
  await shell('npm pack')
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  )
}

export async function installInto(project, ...specs) {
  project.write('package.json', '{ "private": true, "type": "module" }')
  await project.shell(`npm install --prefer-offline --no-audit --no-fund ${specs.map((spec) => `"${spec}"`).join(' ')}`)
  return project
}
