import { seededRandom } from '../random.js'
import { mean, quantile } from './averages.js'

/** The low and high end of a 95% confidence interval. */
export type Interval = [low: number, high: number]

export const SIGNIFICANCE_LEVEL = 0.05
const RESAMPLES = 2000
/** Scores closer than this differ by rounding alone. */
export const ROUNDING = 1e-12

/**
 * The mean of each series in each bootstrap resample. The series are of one length and are all resampled alike, so the
 * difference of two results is the bootstrap of their paired difference.
 */
export function resampleMeans(series: readonly Float64Array[], seed: number): Float64Array[] {
  const size = series[0]?.length ?? 0
  const random = seededRandom(seed)
  const means = series.map(() => new Float64Array(RESAMPLES))
  const draws = new Float64Array(size)
  for (let round = 0; round < RESAMPLES; round++) {
    draws.fill(0)
    for (let i = 0; i < size; i++) draws[Math.floor(random() * size)]++
    series.forEach((values, which) => {
      let sum = 0
      for (let i = 0; i < size; i++) sum += draws[i] * values[i]
      means[which][round] = sum / size
    })
  }
  return means
}

export const intervalOf = (resampled: Float64Array): Interval => [
  quantile(resampled, SIGNIFICANCE_LEVEL / 2),
  quantile(resampled, 1 - SIGNIFICANCE_LEVEL / 2),
]

export const minus = (a: Float64Array, b: Float64Array): Float64Array =>
  a.map((value, i) => (Math.abs(value - b[i]) < ROUNDING ? 0 : value - b[i]))

/** The chance that Student's t lies further from 0 than `t`, by the finite series for whole degrees of freedom. */
function twoTails(t: number, freedom: number): number {
  const angle = Math.atan(Math.abs(t) / Math.sqrt(freedom))
  const odd = freedom % 2
  let sum = 0
  let term = odd ? Math.cos(angle) : 1
  for (let power = odd; power < freedom - 1; power += 2) {
    sum += term
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2)
  }
  const inside = odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum
  return Math.max(0, 1 - inside)
}

/** The two-sided p-value of a paired t-test. */
export function pairedTest(differences: Float64Array): number {
  const { length } = differences
  const changed = differences.filter((difference) => difference !== 0).length
  if (changed < 2) return 1
  const average = mean(differences)
  const variance = (mean(differences.map((difference) => (difference - average) ** 2)) * length) / (length - 1)
  // The t-test is too sure of a few like differences: they all point one way this often by chance.
  const leastPossible = 2 ** (1 - changed)
  return Math.max(leastPossible, twoTails(average / Math.sqrt(variance / length), length - 1))
}

/** Holm's correction, which keeps the chance of any false finding among the tests below the level. */
export function corrected(pValues: readonly number[]): number[] {
  const adjusted = [...pValues]
  let highest = 0
  const smallestFirst = pValues.map((_, i) => i).sort((a, b) => pValues[a] - pValues[b])
  smallestFirst.forEach((i, place) => {
    adjusted[i] = highest = Math.min(1, Math.max(highest, pValues[i] * (pValues.length - place)))
  })
  return adjusted
}

/** Corrected p-values of every series against the one at `reference`, which itself gets 1. */
export function testAgainst(series: readonly Float64Array[], reference: number): number[] {
  const others = series.filter((_, i) => i !== reference)
  return corrected(others.map((values) => pairedTest(minus(values, series[reference])))).toSpliced(reference, 0, 1)
}
