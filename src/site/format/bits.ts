/** Writes numbers below 2³¹ as codes of varying length, highest bit first. */
export class BitWriter {
  private bytes = new Uint8Array(256)
  private length = 0
  private pending = 0
  private pendingBits = 0

  fixed(value: number, bits: number): void {
    if (bits > 16) {
      this.fixed(value >>> 16, bits - 16)
      bits = 16
    }
    this.pending = (this.pending << bits) | (value & ((1 << bits) - 1))
    for (this.pendingBits += bits; this.pendingBits >= 8;) {
      if (this.length === this.bytes.length) {
        const larger = new Uint8Array(this.length * 2)
        larger.set(this.bytes)
        this.bytes = larger
      }
      this.bytes[this.length++] = this.pending >>> (this.pendingBits -= 8)
    }
  }

  /** A Rice code: best for values near 2^`bits`. */
  rice(value: number, bits: number): void {
    let zeros = value >>> bits
    for (; zeros > 15; zeros -= 15) this.fixed(0, 15)
    this.fixed(1, zeros + 1)
    this.fixed(value, bits)
  }

  /** An exponential Golomb code: short for values below 2^`bits`, and never long. */
  golomb(value: number, bits = 0): void {
    const shifted = value + (1 << bits)
    const width = 31 - Math.clz32(shifted)
    this.rice(width - bits, 0)
    this.fixed(shifted, width)
  }

  /** Pads the last byte with zeros. */
  finish(): Uint8Array {
    this.fixed(0, (8 - this.pendingBits) % 8)
    return this.bytes.slice(0, this.length)
  }
}

/** Reads what BitWriter wrote. Every read takes at least one bit, and throws a RangeError past the end. */
export class BitReader {
  private at = 0

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length * 8 - this.at
  }

  fixed(bits: number): number {
    if (bits > 30 || bits > this.remaining) throw new RangeError()
    let value = 0
    for (; bits > 0; bits--, this.at++) value = (value << 1) | ((this.bytes[this.at >> 3] >> (~this.at & 7)) & 1)
    return value
  }

  rice(bits: number): number {
    let zeros = 0
    while (this.fixed(1) === 0) zeros++
    return zeros * 2 ** bits + this.fixed(bits)
  }

  golomb(bits = 0): number {
    const width = this.rice(0) + bits
    return this.fixed(width) + (1 << width) - (1 << bits)
  }
}
