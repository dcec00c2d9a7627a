import { QieciError } from '../errors.js'
import { LIMITS } from '../limits.js'
import { fold } from '../text/folded-text.js'
import type { WordEntry } from './word-line.js'

/** A word as programs give it: alone, with a weight, or as an entry. */
export type WordInput = string | readonly [word: string, weight?: number] | WordEntry

/** Checks a word from a program or a list, and folds it. */
export function foldedEntry(input: WordInput): WordEntry & { weight: number } {
  const given =
    typeof input === 'string' ? { word: input } : Array.isArray(input) ? { word: input[0], weight: input[1] } : input
  const { word, weight = 1, tag } = (given ?? {}) as WordEntry
  if (typeof word !== 'string') {
    throw new QieciError(
      'BAD_DICTIONARY',
      `a word must be a string, [word, weight] or { word, weight }, not ${String(input)}`,
    )
  }
  const folded = fold(word).trim()
  if (folded.length > LIMITS.word) {
    throw new QieciError('LIMIT_EXCEEDED', `the word "${word.slice(0, 20)}…" is longer than ${LIMITS.word} characters`)
  }
  if (typeof weight !== 'number' || !(weight >= 0 && weight <= 1e30)) {
    throw new QieciError(
      'BAD_DICTIONARY',
      `the weight of "${word}" must be a number of at least 0, not ${String(weight)}`,
    )
  }
  return { word: folded, weight, tag }
}
