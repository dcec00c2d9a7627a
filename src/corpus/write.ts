import { randomUUID } from 'node:crypto'
import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { fileError } from './file-error.js'

type Piece = string | Uint8Array
export type Content = Piece | Iterable<Piece> | AsyncIterable<Piece>

const WRITE_SIZE = 65_536

/** Joins short strings, since each piece costs a system call. */
async function* gathered(pieces: Iterable<Piece> | AsyncIterable<Piece>): AsyncGenerator<Piece> {
  let text = ''
  for await (const piece of pieces) {
    if (typeof piece === 'string' && (text += piece).length < WRITE_SIZE) continue
    if (text) yield text
    text = ''
    if (typeof piece !== 'string') yield piece
  }
  yield text
}

/** Writes under a temporary name and then renames, so that a failure leaves the earlier file whole. Makes the folder. */
export async function writeFileSafely(path: string, content: Content): Promise<void> {
  const data = typeof content === 'string' || content instanceof Uint8Array ? content : gathered(content)
  let temporary: string | undefined
  try {
    const earlier = await stat(path).catch(() => undefined)
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if (earlier && !earlier.isFile()) return await writeFile(path, data)
    const target = earlier ? await realpath(path) : path
    await mkdir(dirname(target), { recursive: true })
    temporary = join(dirname(target), `.qieci-${randomUUID()}.tmp`)
    await writeFile(temporary, data, { flag: 'wx', mode: earlier?.mode })
    if (earlier) await chmod(temporary, earlier.mode)
    await rename(temporary, target)
  } catch (error) {
    if (temporary) await rm(temporary, { force: true }).catch(() => {})
    throw fileError(error, path)
  }
}
