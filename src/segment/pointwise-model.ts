import { POINTWISE_FILE, readContainer, writeContainer } from '../dictionary/container.js'

/** Weights of the features that name no character: the tables of gap-features.ts. */
export const SHARED_WEIGHTS = 0x4000
/** Weights of a character: by its place around the gap (4), and by the word that it ends (4) or starts (4) there. */
export const CHARACTER_WEIGHTS = 12
/** Weights of a bigram: before, across and after the gap. */
export const BIGRAM_WEIGHTS = 3
/** A stored weight is the logistic weight times this. */
export const WEIGHT_SCALE = 40

export const bigramKey = (first: number, second: number): number => (first << 16) | second

/**
 * Where each character and bigram has its weights. They follow the SHARED_WEIGHTS;
 * each of the two lists opens with a row of zeros, for all that it does not hold.
 */
export class Vocabulary {
  readonly characterAt: Int32Array
  readonly unknownBigram: number
  /** The number of weights in all. */
  readonly size: number
  /** Open addressing: a key, then where its weights are. */
  private readonly slots: Int32Array
  private readonly shift: number

  constructor(
    readonly characters: Uint16Array,
    readonly bigrams: Int32Array,
  ) {
    this.unknownBigram = SHARED_WEIGHTS + CHARACTER_WEIGHTS * (characters.length + 1)
    this.size = this.unknownBigram + BIGRAM_WEIGHTS * (bigrams.length + 1)
    this.characterAt = new Int32Array(0x10000).fill(SHARED_WEIGHTS)
    for (let i = 0; i < characters.length; i++)
      this.characterAt[characters[i]] = SHARED_WEIGHTS + CHARACTER_WEIGHTS * (i + 1)

    // Most bigrams of a text are not in the table, and a sparse one says so at the first probe.
    this.shift = Math.clz32(3 * bigrams.length + 2)
    this.slots = new Int32Array(2 << (32 - this.shift))
    for (let i = 0; i < bigrams.length; i++) {
      const slot = this.slotOf(bigrams[i])
      this.slots[slot] = bigrams[i]
      this.slots[slot + 1] = BIGRAM_WEIGHTS * (i + 1)
    }
  }

  bigramAt(key: number): number {
    return this.unknownBigram + this.slots[this.slotOf(key) + 1]
  }

  private slotOf(key: number): number {
    const { slots } = this
    let slot = (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1
    while (slots[slot] !== key && slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1)
    return slot
  }
}

export const writePointwiseModel = ({ characters, bigrams }: Vocabulary, weights: Int8Array): Uint8Array =>
  writeContainer(POINTWISE_FILE, [characters, bigrams, weights])

export class PointwiseModel {
  readonly kind = 'pointwise'
  readonly checksum: number
  readonly vocabulary: Vocabulary
  readonly weights: Int8Array

  constructor(bytes: Uint8Array, file?: string) {
    const container = readContainer(POINTWISE_FILE, bytes, file)
    this.checksum = container.checksum
    this.vocabulary = new Vocabulary(container.next(Uint16Array), container.next(Int32Array))
    this.weights = container.next(Int8Array)
    container.expect(this.weights.length === this.vocabulary.size)
  }
}
