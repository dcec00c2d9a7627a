export interface WordEntry {
  word: string
  weight?: number
  tag?: string
}

/** Reports the line that is being read. */
export type Refuse = (cause: string) => never

/** The parts of speech of jieba, ICTCLAS, HanLP and Universal Dependencies. */
const KNOWN_TAG =
  /^(?:[a-z]|[abdmnqrtuvz]g|a[dln]|n[bfhilmnrstxz][a-z]{0,2}\d?|v[dfilnqx]|u[djlvz]|r[rz]|mq|df|eng|PER|LOC|ORG|TIME|NOUN|PROPN|VERB|ADJ|ADV)$/
/** After a weight. The Pro of "iPhone 15 Pro" is none. */
const ANY_TAG = /^(?:[a-z_]+\d?|[A-Z_]+|[A-Z]g|[一-鿿]+)$/
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$|^-?(?:NaN|Infinity)$/i
const HAN = /[\u3400-\u9fff\ud840-\ud8bf]/
const ENDS_IN_HAN = /[\u3400-\u9fff\udc00-\udfff]$/
const ALL_HAN = /^[\u3400-\u9fff\ud800-\udfff]+$/
const PINYIN = /^'?[a-zü]+\d?(?:[' ][a-zü]+\d?)+$/

/** Reads full-width digits, 1,000 and 3,5 too. */
export function numberIn(field: string): number | undefined {
  if (/^\d{1,15}$/.test(field)) return Number(field)
  const plain = field
    .normalize('NFKC')
    .replace(/^\d{1,3}(?:[, ']\d{3})+(?:\.\d+)?$/, (grouped) => grouped.replace(/[, ']/g, ''))
    .replace(/^(\d+),(\d+)$/, '$1.$2')
  return NUMBER.test(plain) ? Number(plain) : undefined
}

export const notANumber = (field: string): string => `the weight "${field.slice(0, 20)}" is not a number`

const isNumber = (field = ''): boolean => numberIn(field) !== undefined

/** Splits at a delimiter, honouring a spreadsheet's quotes. */
export function splitCells(line: string, delimiter: string, refuse: Refuse): string[] {
  if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim())
  const cells: string[] = []
  let open: string | undefined
  for (const piece of line.split(delimiter)) {
    open = open === undefined ? piece.trimStart() : open + delimiter + piece
    if (open[0] === '"' && open.split('"').length % 2 === 0) continue
    const cell = open.trim()
    cells.push(/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell)
    open = undefined
  }
  return open === undefined ? cells : refuse('a quote is not closed')
}

/** A word and its details in any order. HanLP gives a weight after each of several tags, and these add up. */
function entryOf([word, ...details]: string[], refuse: Refuse): WordEntry {
  const entry: WordEntry = { word }
  details.forEach((detail, i) => {
    const weight = numberIn(detail)
    if (weight !== undefined) {
      if (entry.weight === undefined) entry.weight = weight
      else if (/^[a-z]/i.test(details[i - 1])) entry.weight += weight
    } else if (/^[+-]?\d/.test(detail)) {
      if (entry.weight === undefined) refuse(notANumber(detail))
    } else if (detail && !PINYIN.test(detail)) entry.tag ??= detail
  })
  return entry
}

/** Fields are parted by spaces, which a word may hold too, so the details are taken off from the right. */
function spacedEntries(line: string, refuse: Refuse): WordEntry[] {
  const fields = line.split(/\s+/)
  if (fields.length === 1) return [{ word: line }]
  // Sogou exports 'pin'yin before the word, and other input methods put a syllable for each character after it.
  if (fields[0][0] === "'" && HAN.test(fields[1])) return [entryOf(fields.slice(1), refuse)]
  const syllables = fields.slice(1).filter((field) => !isNumber(field))
  const reading = syllables.join(' ')
  if (ALL_HAN.test(fields[0]) && PINYIN.test(reading) && reading.split(/[' ]/).length === [...fields[0]].length) {
    if (!syllables.every((field) => KNOWN_TAG.test(field)))
      return [entryOf([fields[0], ...fields.filter(isNumber)], refuse)]
  }
  if (fields.every((field) => ALL_HAN.test(field))) return fields.map((word) => ({ word }))

  const isTag = (at: number): boolean =>
    at > 0 && (KNOWN_TAG.test(fields[at]) || (/^[a-z_]+$/.test(fields[at]) && ENDS_IN_HAN.test(fields[at - 1])))
  let end = fields.length
  if (isNumber(fields[end - 1])) {
    while (isNumber(fields[end - 1]) && isTag(end - 2)) end -= 2
    if (end === fields.length) end--
  } else if (end > 2 && isNumber(fields[end - 2]) && ANY_TAG.test(fields[end - 1])) end -= 2
  // The c of "vitamin c" is no tag.
  else if (isTag(end - 1) && (fields[end - 1].length > 1 || HAN.test(line))) end--

  const word = fields.slice(0, end)
  if (
    word.some(
      (field, i) => i > 0 && /^[\d.,+-]*\d$/.test(field) && (ALL_HAN.test(word[i - 1]) || isNumber(word[i - 1])),
    )
  ) {
    refuse('expected a word, then at most a weight and a tag; quote a word that holds a number')
  }
  return [entryOf([word.join(' '), ...fields.slice(end)], refuse)]
}

/** The entries on one trimmed line of a list that has no header. */
export function entriesOn(line: string, refuse: Refuse): WordEntry[] {
  // Nearly every line of a large list is in jieba's plain form.
  const plain = /^([一-鿿]+) (\d{1,15}) ([a-z]+)$/.exec(line)
  if (plain) return [{ word: plain[1], weight: Number(plain[2]), tag: plain[3] }]

  const strong = line.includes('\t') ? '\t' : line.includes('@@') ? '@@' : undefined
  if (strong) {
    const cells = splitCells(line, strong, refuse)
    if (cells.every((cell) => ALL_HAN.test(cell))) return cells.map((word) => ({ word }))
    // Some input methods put the reading first.
    const readingFirst = /^[a-z' ]+$/.test(cells[0]) && ALL_HAN.test(cells[1]) && PINYIN.test(cells[0])
    return [entryOf(readingFirst ? cells.slice(1) : cells, refuse)]
  }
  const delimiter = /[;,，、；|]/.exec(line.replace(/"[^"]*"/g, ''))?.[0]
  if (!delimiter)
    return line[0] === '"' ? [entryOf(splitCells(line, ' ', refuse), refuse)] : spacedEntries(line, refuse)

  // One entry may hold a comma too, in a proverb or a weight: 一不做，二不休 3 i.
  const single = /^([^\s"]*[^\s",;，；、|\d])\s+(\d[\d,.]*)(?:\s+([A-Za-z]+))?$/.exec(line)
  if (single && isNumber(single[2])) return [entryOf(single.slice(1).filter(Boolean), refuse)]

  const cells =
    line.includes('"') || delimiter === ';' ? splitCells(line, delimiter, refuse) : line.split(/[;,，、；|]/)
  const [first, ...rest] = cells.map((cell) => cell.trim())
  const details = rest.filter(Boolean)
  const numbers = details.filter(isNumber).length
  if (numbers > 1 && details.some((cell) => HAN.test(cell))) refuse('expected one word and its weight on a line')
  if (numbers > 0 || (details.length > 0 && details.every((cell) => KNOWN_TAG.test(cell)))) {
    return [entryOf([first, ...details], refuse)]
  }
  const words = [first, ...details].filter(Boolean)
  return line.includes('"') ? words.map((word) => ({ word })) : words.flatMap((cell) => spacedEntries(cell, refuse))
}
