import { readFileSync } from 'node:fs'
import { compileWords } from '../src/dictionary/compile.js'
import { commonestWords } from '../src/dictionary/edit-lists.js'
import { jiebaWords, type SourceWord } from './sources.js'

/** As many of the commonest words as keep the compiled file under 300 KB gzipped. */
const SMALL_WORDS = 50_000

function modernWords(): SourceWord[] {
  const lines = readFileSync(new URL('modern-words.txt', import.meta.url), 'utf8').split(/\r?\n/)
  return lines
    .filter((line) => !line.startsWith('#'))
    .flatMap((line) => {
      const [tag, weight, ...words] = line.split(' ')
      return words.map((word) => ({ word, weight: Number(weight), tag }))
    })
}

/** The dictionaries that ship under dist/data, by file name. */
export function compileDictionaries(): Record<string, Uint8Array> {
  const words = [...jiebaWords(), ...modernWords()]
  const commonest = commonestWords(words, SMALL_WORDS)
  return {
    'default.qcd': compileWords(words),
    // Fewer distinct weights compress better, and cut alike.
    'small.qcd': compileWords(commonest.map((entry) => ({ ...entry, weight: Number(entry.weight.toPrecision(1)) }))),
  }
}
