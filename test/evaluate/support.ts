import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root, scratchFolder } from '../support/cli.js'

export const EXAMPLE_SET = join(root, 'examples/relevance')

export const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('')

/** A scratch folder that holds the given files, by their relative paths. */
export function folderWith(files) {
  const folder = scratchFolder()
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}
