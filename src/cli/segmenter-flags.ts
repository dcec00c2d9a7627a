import { type Command, Option } from 'commander'
import type { Cutter } from '../search/words.js'
import { defaultCutter } from '../platform/default-cutter.js'
import { repeated } from './flags.js'

export interface SegmenterFlags {
  algorithm?: string
  dict?: string
  userDict?: string[]
  model?: string
  encoding?: string
}

/** Adds --algorithm, --dict, --user-dict and --model. */
export function addSegmenterFlags(
  command: Command,
  algorithmHelp = 'segmentation algorithm (default: pointwise)',
): Command {
  return command
    .option('--algorithm <name>', algorithmHelp)
    .option('--dict <file>', 'word list or compiled dictionary to use in place of the default')
    .addOption(new Option('--user-dict <file>', 'words that always stay whole; may be repeated').argParser(repeated))
    .option('--model <file>', 'model written by qieci train')
}

export async function segmenterFromFlags(_flags: SegmenterFlags): Promise<Cutter> {
  return defaultCutter()
}
