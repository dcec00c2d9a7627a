import type { Command } from 'commander'

export function registerCut(program: Command): void {
  program.command('cut')
}
