import type { Analyzer } from '../../src/search/analyzer.js'
import { BREAK, sequenceOf, type TermMode } from '../../src/search/terms.js'

// With `ngrams` a field's terms travel as one string that the server's `standard` analyzer takes apart again: it makes
// a token of each common Han character, and keeps a run of letters, digits and underscores whole. So the string reads
// almost like the text, and takes little room beside it in the compressed `_source`. Stored indexes depend on all this.

/** The server would split a longer token, and no query would find it. */
const LONGEST_TOKEN = 255
const BREAK_TOKEN = '_0'
/** Keeps a spelling apart from the stem of another word, so that it never completes a phrase. */
const SPELLING_MARK = '_s'
const UNSAFE = /[^a-z0-9а-яα-ω]/g

const isCommonHan = (term: string): boolean => term.length === 1 && term >= '\u4e00' && term <= '\u9fa5'

const escaped = (term: string): string =>
  term.replace(UNSAFE, (unit) => `_${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** A unit or a word as the server's index holds it. */
export function tokenOf(term: string, mode: TermMode): string {
  if (isCommonHan(term)) return term
  if (mode === 'words') return term.slice(0, LONGEST_TOKEN - 1)
  return term === BREAK ? BREAK_TOKEN : escaped(term).slice(0, LONGEST_TOKEN)
}

export const spellingTokenOf = (spelling: string, mode: TermMode): string =>
  mode === 'words' ? tokenOf(spelling, mode) : (SPELLING_MARK + escaped(spelling)).slice(0, LONGEST_TOKEN)

/** Unit terms in order, as text for the `standard` analyzer. */
export function phraseOf(sequence: readonly string[]): string {
  let phrase = ''
  let inRun = false
  for (const term of sequence) {
    const han = isCommonHan(term)
    phrase += han ? term : (inRun ? ' ' : '') + tokenOf(term, 'ngrams')
    inRun = !han
  }
  return phrase
}

/** What is sent to the server for one text. */
export function tokenTextOf(text: string, analyzer: Analyzer): string {
  if (analyzer.mode === 'words') {
    return analyzer
      .terms(text)
      .map((term) => tokenOf(term, 'words'))
      .join(' ')
  }
  const units = analyzer.units(text)
  let tokens = phraseOf(sequenceOf(units))
  for (const { term, spelling } of units) if (spelling !== term) tokens += ` ${spellingTokenOf(spelling, 'ngrams')}`
  return tokens
}
