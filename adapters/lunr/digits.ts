// lunr's TokenSet tells its nodes apart by their labels and numbers run together. Labels that are digits make two
// nodes look alike, and terms are then lost or invented. So digits are stored in their full-width form.

const FULL_WIDTH = 0xfee0

const shifted = (term: string, digits: RegExp, by: number): string =>
  term.replace(digits, (digit) => String.fromCharCode(digit.charCodeAt(0) + by))

export const storedForm = (term: string): string => (/\d/.test(term) ? shifted(term, /\d/g, FULL_WIDTH) : term)

export const plainForm = (term: string): string => shifted(term, /[０-９]/g, -FULL_WIDTH)
