import { isCommonHan, isCommonPunctuation } from './fold-character.js'

// Classes of folded characters. They fit three bits, and model files depend on their numbers.
/** Beyond either end of the text. */
export const EDGE = 0
export const HAN = 1
export const LETTER = 2
export const DIGIT = 3
/** A letter of another script that is searched character by character: kana, Hangul, Thai and the like. */
export const SYLLABLE = 4
export const SPACE = 5
export const PUNCTUATION = 6
export const SYMBOL = 7

const UNSPACED =
  /[\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Bopo}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}]/u

export function classOf(character: string): number {
  const code = character.codePointAt(0) as number
  if (isCommonHan(code)) return HAN
  // Unicode property patterns take milliseconds to compile, which the commonest characters need not wait for.
  if (code >= 0x61 && code <= 0x7a) return LETTER
  if (code >= 0x30 && code <= 0x39) return DIGIT
  if (/\s/.test(character)) return SPACE
  if (isCommonPunctuation(character)) return PUNCTUATION
  // Planes 2 and 3 are reserved for Han, including what this runtime's Unicode tables do not know yet.
  if ((code >= 0x20000 && code < 0x40000) || /\p{sc=Han}/u.test(character)) return HAN
  if (/[\p{L}\p{M}]/u.test(character)) return UNSPACED.test(character) ? SYLLABLE : LETTER
  if (/\p{Nd}/u.test(character)) return DIGIT
  return /\p{P}/u.test(character) ? PUNCTUATION : SYMBOL
}

export const isAlphanumeric = (characterClass: number): boolean => characterClass === LETTER || characterClass === DIGIT
