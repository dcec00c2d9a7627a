import { algorithmNamed } from './algorithms.js'
import type { Segmenter } from './segmenter.js'

export const learnsFromText = (segmenter: Segmenter): boolean => algorithmNamed(segmenter.algorithm).wholeText === true

/** Cuts the lines as one text, and gives each line its words. */
export function cutTogether(cut: (text: string) => string[], lines: readonly string[]): string[][] {
  const text = lines.join('\n')
  const pieces = cut(text)
  let piece = 0
  let pieceEnd = 0
  let start = 0
  return lines.map((line) => {
    const words: string[] = []
    // A run of white space may span several lines, and each gets its own part of it.
    for (const end = start + line.length; start < end;) {
      while (pieceEnd <= start) pieceEnd += pieces[piece++].length
      words.push(text.slice(start, (start = Math.min(end, pieceEnd))))
    }
    start++
    return words
  })
}

/** Cuts each line. An algorithm that learns from the text sees all of the lines at once. */
export const cutLines = (segmenter: Segmenter, lines: readonly string[]): string[][] =>
  learnsFromText(segmenter) ? cutTogether(segmenter.cut, lines) : lines.map(segmenter.cut)
