import { createRequire } from 'node:module'
import { join } from 'node:path'

/** The program's lunr, then qieci's. They differ when qieci is linked from a clone. */
export function installedLunrs(): unknown[] {
  return [process.argv[1], join(process.cwd(), 'index.js'), import.meta.url].flatMap((origin) => {
    try {
      return [createRequire(origin)('lunr')]
    } catch {
      return []
    }
  })
}
