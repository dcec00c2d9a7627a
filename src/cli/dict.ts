import type { Command } from 'commander'

export function registerDict(program: Command): void {
  program.command('dict')
}
