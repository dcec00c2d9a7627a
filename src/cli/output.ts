import { once } from 'node:events'
import { SingleBar } from 'cli-progress'

/** Users' text on one line, without the control characters that a terminal would obey. */
export const printable = (text: string): string => text.replace(/\s*[\p{Cc}\u2028\u2029][\s\p{Cc}]*/gu, ' ').trim()

/** Writes results, waiting while the reader is behind. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain')
}

export const printJson = (value: unknown): Promise<void> => print(`${JSON.stringify(value, null, 2)}\n`)

/** A line for the person at the terminal, on standard error. */
export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}

export const warn = (message: string): void => note(`qieci: warning: ${message}`)

export interface Progress {
  update(done: number): void
  /** Call this in a `finally`. */
  stop(): void
}

const QUIET_START_MS = 500

/** A bar on a terminal, or a line every few seconds in a log. Short work shows nothing. */
export function startProgress(label: string, total?: number): Progress {
  const format = total === undefined ? `${label} {value}` : `${label} {bar} {percentage}% ({value}/{total})`
  const bar = process.stderr.isTTY ? new SingleBar({ format, clearOnComplete: true, barsize: 24 }) : undefined
  let due = Date.now() + (bar ? QUIET_START_MS : 2 * QUIET_START_MS)
  return {
    update(done) {
      if (Date.now() < due) return
      due = Date.now() + (bar ? 100 : 3000)
      if (!bar) note(total === undefined ? `${label} ${done}` : `${label} ${done}/${total}`)
      else if (bar.isActive) bar.update(done)
      else bar.start(total ?? Number.MAX_SAFE_INTEGER, done)
    },
    stop: () => bar?.stop(),
  }
}
