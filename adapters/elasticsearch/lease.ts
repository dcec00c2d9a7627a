import { createHash } from 'node:crypto'
import { readFileSync, readlinkSync } from 'node:fs'
import { hostname } from 'node:os'

/** `_meta.qieci_build`: which run made an index, and when that run last showed life. */
export interface Lease {
  /** The index's own name. A copy under another name is not ours to remove. */
  index: string
  machine: string
  pid: number
  /** Milliseconds since 1970. */
  renewed: number
}

export const RENEWAL_INTERVAL_MS = 30_000
/** Long enough for a server restart, and for clocks that differ. */
const LEASE_MS = 10 * 60_000

/** The same for two processes only if each can see the other's pid. Containers may share a host name. */
function machineId(): string {
  const parts = [hostname()]
  try {
    parts.push(readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'), readlinkSync('/proc/self/ns/pid'))
  } catch {
    // Only Linux has these.
  }
  return createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 16)
}

export const newLease = (index: string): Lease => ({
  index,
  machine: machineId(),
  pid: process.pid,
  renewed: Date.now(),
})

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0)
    // A killed process lingers until its parent asks after it, and in a container that may be never.
    return process.platform === 'linux' && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH'
  }
}

export const isAbandoned = ({ machine, pid, renewed }: Lease): boolean =>
  Date.now() - renewed > LEASE_MS || (machine === machineId() && hasEnded(pid))
