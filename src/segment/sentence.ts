import { FoldedText } from '../text/folded-text.js'
import { JOINED, markRuns } from '../text/runs.js'

/** The text being cut, with what is known of its gaps and room for the result. One object serves many texts. */
export class Sentence extends FoldedText {
  /** OPEN, JOINED or CUT, for the gap before each unit and the one after the last. */
  gaps = new Uint8Array(0)
  /** An algorithm's result: where each word ends. */
  wordEnds = new Int32Array(0)

  prepare(text: string, from = 0, to = text.length): this {
    this.load(text, from, to)
    if (this.gaps.length < this.units.length) {
      this.gaps = new Uint8Array(this.units.length)
      this.wordEnds = new Int32Array(this.units.length)
    }
    markRuns(this, text, this.gaps)
    return this
  }

  /** The end of the atom at `from`: the shortest piece that can be cut off there. */
  atomEnd(from: number): number {
    let to = from + 1
    while (this.gaps[to] === JOINED) to++
    return to
  }
}
