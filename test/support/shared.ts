import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { test } from 'vitest'

const folder = fileURLToPath(new URL('../../../shared', import.meta.url))

export const sharedPath = (...parts) => join(folder, ...parts)

/** A test that reads the public data sets in ../shared. Without them it skips and says so. */
export function testWithShared(name, body) {
  if (existsSync(sharedPath('data'))) test(name, body)
  else test.skip(`${name} (skipped: needs ../shared)`, body)
}
