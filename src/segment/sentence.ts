import { FoldedText, USUAL_CAPACITY } from '../text/folded-text.js'
import { JOINED, markRuns } from '../text/runs.js'

/** The text being cut, with what is known of its gaps and room for the result. One object serves many texts. */
export class Sentence extends FoldedText {
  /** OPEN, JOINED or CUT, for the gap before each unit and the one after the last. */
  gaps = new Uint8Array(USUAL_CAPACITY)
  /** An algorithm's result: where each word ends. */
  wordEnds = new Int32Array(USUAL_CAPACITY)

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

/**
 * The text that the algorithms work on; cutting is synchronous, so one serves all. Hot loops name this and the other shared
 * objects directly, not through a parameter or `this`, which lets V8 fix their arrays' addresses: a third faster.
 */
export const sentence = /* @__PURE__ */ new Sentence()
