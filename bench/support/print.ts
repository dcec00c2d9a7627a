import { availableParallelism, cpus, totalmem } from 'node:os'

/** A score between 0 and 1 as the docs write it: .790 */
export const score = (value: number): string => value.toFixed(3).replace(/^0/, '')

/** The first column is aligned left, and the others right. */
export function markdownTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const rule = header.map((_, i) => (i === 0 ? '---' : '--:'))
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('')
}

export const describeMachine = (): string =>
  `${cpus()[0]?.model.trim() ?? 'Unknown CPU'}, ${availableParallelism()} cores, ` +
  `${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform} ${process.arch}, Node ${process.versions.node}`

/** Runs the sections named on the command line, or else `defaults`. Each prints its own tables. */
export async function runSections(
  sections: Record<string, () => void | Promise<void>>,
  defaults = Object.keys(sections),
): Promise<void> {
  const named = process.argv.slice(2).filter((argument) => !argument.startsWith('-'))
  const unknown = named.find((name) => !Object.hasOwn(sections, name))
  if (unknown) throw new Error(`There is no section "${unknown}"; choose from ${Object.keys(sections).join(', ')}`)
  console.log(`${describeMachine()}\n`)
  for (const name of named.length > 0 ? named : defaults) {
    console.log(`## ${name}\n`)
    await sections[name]()
  }
}
