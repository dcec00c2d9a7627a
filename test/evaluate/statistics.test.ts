import { expect, test } from 'vitest'
import { corrected, intervalOf, pairedTest, resampleMeans, testAgainst } from '../../src/evaluate/statistics.js'
import { seededRandom } from '../../src/random.js'

const differences = [0.1, 0.3, -0.2, 0.25, 0.05, 0.4, 0.15, -0.05, 0, 0.2]

test("the paired test gives SciPy's p-values, for odd, even and many degrees of freedom", () => {
  expect(pairedTest(Float64Array.from(differences))).toBeCloseTo(0.06215018821028477, 10)
  expect(pairedTest(Float64Array.from(differences.slice(0, 9)))).toBeCloseTo(0.11204276749232227, 10)
  const many = Float64Array.from({ length: 1000 }, (_, i) => (((i * 37) % 101) - 46) / 100)
  expect(pairedTest(many)).toBeCloseTo(1.544762583808836e-5, 10)
})

test('no difference, or a few like ones, is no finding', () => {
  expect(pairedTest(new Float64Array(50))).toBe(1)
  expect(pairedTest(Float64Array.of(0.5))).toBe(1)
  expect(pairedTest(Float64Array.of(0.5, 0.5, 0.5))).toBe(0.25)
})

test("Holm's correction multiplies by the tests left, and keeps the order", () => {
  expect(corrected([0.04, 0.01, 0.03, 0.9])).toEqual([0.09, 0.04, 0.09, 0.9])
})

test('among ten systems that differ by chance alone, a false finding is rare', () => {
  const random = seededRandom(3)
  const scores = () => Float64Array.from({ length: 60 }, random)
  const trials = Array.from({ length: 500 }, () => testAgainst(Array.from({ length: 10 }, scores), 4))
  expect(trials.every((pValues) => pValues[4] === 1)).toBe(true)
  expect(trials.filter((pValues) => Math.min(...pValues) < 0.05).length / trials.length).toBeLessThan(0.07)
})

test('intervals follow the seed, and are as wide as theory says', () => {
  const coins = Float64Array.from({ length: 400 }, (_, i) => i % 2)
  const [means] = resampleMeans([coins], 1)
  expect(resampleMeans([coins], 1)[0]).toEqual(means)
  expect(resampleMeans([coins], 2)[0]).not.toEqual(means)
  const [low, high] = intervalOf(means)
  expect(low).toBeCloseTo(0.5 - 1.96 * 0.025, 2)
  expect(high).toBeCloseTo(0.5 + 1.96 * 0.025, 2)
})
