import { filledFrom } from '../text/folded-text.js'
import { ROOT_BASE } from './trie.js'

/** How far behind the last find a search starts again. More packs tighter and builds slower. */
const LOOK_BACK = 8192

/** The 32 bits that start at any position of a bit set. */
function bitsAt(set: Int32Array, position: number): number {
  const word = position >>> 5
  const shift = position & 31
  return shift === 0 ? set[word] : (set[word] >>> shift) | (set[word + 1] << (32 - shift))
}

/** Finds room in a double array for each node's children, trying 32 bases at a time. */
export class Placement {
  /** One more than the greatest base given out. */
  reach = ROOT_BASE + 1
  private takenCells = new Int32Array(0x2000)
  private takenBases = new Int32Array(0x2000)
  /** Nodes with many children find no room where smaller ones still do, so each size has its own starting point. */
  private readonly cursors = new Int32Array(33)

  constructor() {
    // Base 0 marks a leaf.
    this.takenBases[0] = 1
  }

  /** Takes the first base, from near where the last of this size was found, at which all the labels are free. */
  place(labels: readonly number[]): number {
    const size = labels.length < 4 ? labels.length : 33 - Math.clz32(labels.length)
    for (let block = this.cursors[size]; ; block += 32) {
      // Labels are below 0x10000, which is 0x800 words of bits.
      if ((block >>> 5) + 0x802 > this.takenCells.length) {
        this.takenCells = filledFrom(new Int32Array(this.takenCells.length * 2), this.takenCells)
        this.takenBases = filledFrom(new Int32Array(this.takenBases.length * 2), this.takenBases)
      }
      let blocked = this.takenBases[block >>> 5]
      for (let i = 0; i < labels.length && blocked !== -1; i++) blocked |= bitsAt(this.takenCells, block + labels[i])
      if (blocked === -1) continue
      const base = block + 31 - Math.clz32(~blocked & (blocked + 1))
      this.takenBases[base >>> 5] |= 1 << base
      for (const label of labels) this.takenCells[(base + label) >>> 5] |= 1 << (base + label)
      this.cursors[size] = Math.max(this.cursors[size], block - LOOK_BACK * (size < 4 ? 1 : 4))
      this.reach = Math.max(this.reach, base + 1)
      return base
    }
  }
}
