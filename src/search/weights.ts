/** How much each term of a query counts. docs/design.md says how the values were chosen. */
export const WEIGHTS = {
  /** A character of a longer word. */
  character: 1,
  /** A character that is a word by itself. */
  loneCharacter: 1,
  /** A character such as 的, which says little about what is sought. */
  functionCharacter: 1,
  /** A run of letters or digits. */
  alphanumeric: 1.5,
  /** Shared by the pairs inside one word. */
  pairInWord: 0.4,
  pairAcrossWords: 0.3,
  /** The exact spelling of a stemmed word. */
  spelling: 0.3,
  /** A word that only begins with the last word of the query. */
  completion: 0.8,
}

const FUNCTION_CHARACTERS = '的了是在和与及或之吗呢吧啊着得地有被把'

export const isFunctionCharacter = (term: string): boolean => term.length === 1 && FUNCTION_CHARACTERS.includes(term)
