/** The parts of speech that `pointwise` tells apart, in jieba's notation. Stored files hold their positions here, in five bits. */
const TAGS = /* @__PURE__ */ ' n nr nrt ns nt nz v vn a d m q r t f s p c u i l j b z g zg ng o y x'.split(' ')

export const NUMERAL_TAG = /* @__PURE__ */ TAGS.indexOf('m')

/** An unknown tag counts as its longest known beginning: `nrfg` as `nr`, `uj` as `u`. */
export function tagNumber(tag = ''): number {
  let known = tag.slice(0, 3).toLowerCase()
  while (!TAGS.includes(known)) known = known.slice(0, -1)
  return TAGS.indexOf(known)
}

export const tagName = (tag: number): string | undefined => TAGS[tag] || undefined
