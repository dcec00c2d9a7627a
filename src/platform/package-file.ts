import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { QieciError } from '../errors.js'

/** The path of a file under this package's dist/, such as `assets/report.js`, even from inside another app's bundle. */
export function packageFile(path: string): string {
  // A bundler may have left `import.meta.url` empty.
  const origins = [import.meta.url, process.argv[1], join(process.cwd(), 'index.js')]
  for (const origin of origins) {
    try {
      return join(dirname(createRequire(origin).resolve('qieci/package.json')), 'dist', path)
    } catch {
      // Not visible from there; try the next place.
    }
  }
  throw new QieciError(
    'NOT_FOUND',
    `qieci's own file ${path} is not beside this bundle. Mark qieci as external (esbuild: --external:qieci) and install it, ` +
      'or copy the files of qieci/dist/data and pass them to createSegmenter as dictionary and model',
  )
}
