export interface Scale {
  (value: number): number
  ticks: number[]
}

type Span = readonly [from: number, to: number]

const ROUND_STEPS = [1, 2, 5, 10]

/** Maps the values onto pixels, between the round numbers that enclose them. */
export function linearScale(values: readonly number[], [from, to]: Span, tickCount = 5): Scale {
  const [least, most] = [Math.min(...values), Math.max(...values)]
  const rough = Math.max(most - least, Math.abs(most) / 100, 0.005) / tickCount
  const magnitude = 10 ** Math.floor(Math.log10(rough))
  const step = magnitude * (ROUND_STEPS.find((factor) => factor * magnitude >= rough) ?? 10)
  const last = Math.ceil(most / step - 1e-9)
  const first = Math.min(Math.floor(least / step + 1e-9), last - 1)
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step)
  return Object.assign((value: number) => from + ((value / step - first) / (last - first)) * (to - from), { ticks })
}

/** For times and sizes: from zero, or logarithmic where they span more than a factor of ten. */
export function costScale(values: readonly number[], pixels: Span): Scale {
  const [least, most] = [Math.min(...values), Math.max(...values)]
  if (least <= 0 || most < 10 * least) return linearScale([0, most], pixels, 4)
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))]
  const [from, to] = pixels
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => 10 ** (first + i))
  return Object.assign((value: number) => from + ((Math.log10(value) - first) / (last - first)) * (to - from), {
    ticks,
  })
}
