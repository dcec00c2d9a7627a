import type { EditableDictionary } from '../../dictionary/dictionary.js'
import { JOINED } from '../../text/runs.js'
import { matches } from '../matches.js'
import type { Sentence } from '../sentence.js'

/** From the left, the longest word. */
export function fmm(sentence: Sentence, dictionary: EditableDictionary): number {
  const { gaps, length, wordEnds } = sentence
  const { pairs, longest, ends } = matches.find(sentence, dictionary)
  let count = 0
  for (let at = 0; at < length;) {
    const match = longest[at]
    at = match === 0 ? at + 1 + (-pairs[at] >>> 31) : ends[match]
    while (gaps[at] === JOINED) at++
    wordEnds[count++] = at
  }
  return count
}
