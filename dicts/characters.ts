import { jiebaWords, openccPairs } from './sources.js'

/** Bands of characters by rank, for telling which decoding of a file reads as Chinese. */
const BANDS = { COMMONEST: [0, 250], COMMON: [250, 1000], FAMILIAR: [1000, 2000] }

/** How much each character is used, by the weights of jieba's words. */
export function characterUse(): Map<string, number> {
  const use = new Map<string, number>()
  for (const { word, weight } of jiebaWords()) {
    for (const character of word) use.set(character, (use.get(character) ?? 0) + weight)
  }
  return use
}

/** A module of the commonest characters in bands, each with its traditional forms. */
export function commonCharactersModule(variants: Map<string, string>): string {
  const ranked = [...characterUse()]
    .filter(([character]) => /[一-鿿]/.test(character) && !variants.has(character))
    .sort((a, b) => b[1] - a[1])
    .map(([character]) => character)
  const traditional = new Map(openccPairs('STCharacters').map(([from, to]) => [from, to]))
  const taiwanese = new Map(openccPairs('TWVariants').map(([from, to]) => [from, to]))
  const spellings = (character: string): string[] => {
    const written = traditional.get(character) ?? character
    return [character, written, taiwanese.get(written) ?? written].filter(({ length }) => length === 1)
  }
  const lines = Object.entries(BANDS).map(([name, [from, to]]) => {
    const band = [...new Set(ranked.slice(from, to).flatMap(spellings))].sort().join('')
    return `export const ${name} = '${band}'\n`
  })
  return `// Written by dicts/characters.ts from jieba's word list (MIT) and OpenCC's tables (Apache-2.0).\n${lines.join('')}`
}
