import { algorithmNamed } from './algorithms.js'
import type { Segmenter } from './segmenter.js'

export const learnsFromText = (segmenter: Segmenter): boolean => algorithmNamed(segmenter.algorithm).wholeText === true

/** Cuts each line. An algorithm that learns from the text sees all of the lines at once. */
export function cutLines(segmenter: Segmenter, lines: readonly string[]): string[][] {
  if (!learnsFromText(segmenter)) return lines.map(segmenter.cut)
  const text = lines.join('\n')
  const tokens = segmenter.tokenize(text)
  let token = 0
  let start = 0
  return lines.map((line) => {
    const words: string[] = []
    // A run of white space may span several lines, and each gets its own part of it.
    for (const end = start + line.length; start < end;) {
      while (tokens[token].end <= start) token++
      words.push(text.slice(start, (start = Math.min(end, tokens[token].end))))
    }
    start++
    return words
  })
}
