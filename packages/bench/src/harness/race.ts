import type { Runner } from "./runner.ts"
import { label } from "./workload.ts"

/** So many samples, but no more than fit into `millis`, and at least `min`. */
interface Count {
  readonly max: number
  readonly min: number
  readonly millis: number
}

export interface Effort {
  readonly warmUp: Count
  readonly measure: Count
}

/** The median and the mean of the samples, and their lower and upper quartiles, in milliseconds. */
export interface Timing {
  readonly library: string
  readonly form: string
  readonly median: number
  readonly mean: number
  readonly low: number
  readonly high: number
  readonly samples: number
  readonly result: string
}

const quantile = (sorted: ReadonlyArray<number>, share: number) => {
  const at = (sorted.length - 1) * share
  return sorted[Math.floor(at)]! * (1 - (at % 1)) + sorted[Math.ceil(at)]! * (at % 1)
}

const differs = (what: string, expected: string, actual: string) =>
  new Error(`${what}.\nExpected: ${expected}\nActual:   ${actual}`)

/** Gives the quickest sample, so that one pause does not cost a runner most of its samples. */
const warmUp = async (runner: Runner, { max, millis, min }: Count) => {
  const end = performance.now() + millis
  let quickest = await runner.sample()
  for (let count = 1; count < min || (count < max && performance.now() < end); count++) {
    const sample = await runner.sample()
    if (sample.millis < quickest.millis) quickest = sample
  }
  return quickest
}

/**
 * Times the runners in rounds, each round in another order, so that a slow spell of the machine hits all alike. A slow
 * runner sits out rounds, evenly. Every sample of a runner must give the same result.
 */
export const race = async (runners: ReadonlyArray<Runner>, effort: Effort): Promise<Array<Timing>> => {
  const { max: rounds, millis: budget, min } = effort.measure
  const lanes = []
  for (const runner of runners) {
    const { millis, result } = await warmUp(runner, effort.warmUp)
    const wanted = Math.min(rounds, Math.max(min, Math.floor(budget / millis)))
    lanes.push({ runner, result, wanted, times: new Array<number>() })
  }
  for (let round = 0; round < rounds; round++) {
    const first = round % lanes.length
    for (const { result, runner, times, wanted } of [...lanes.slice(first), ...lanes.slice(0, first)]) {
      if (times.length * rounds > round * wanted) continue
      const sample = await runner.sample()
      if (sample.result !== result)
        throw differs(`${label(runner.contender)} changed its result`, result, sample.result)
      times.push(sample.millis)
    }
  }
  return lanes.map(({ result, runner: { contender }, times }) => {
    const sorted = times.toSorted((a, b) => a - b)
    const [low, median, high] = [quantile(sorted, 0.25), quantile(sorted, 0.5), quantile(sorted, 0.75)]
    const mean = times.reduce((sum, time) => sum + time) / times.length
    return { library: contender.library, form: contender.form, median, mean, low, high, samples: times.length, result }
  })
}

/** Throws unless all gave the result of the first. */
export const checkAgreement = ([first, ...others]: ReadonlyArray<Timing>) => {
  const other = others.find(({ result }) => result !== first!.result)
  if (other) throw differs(`${label(other)} disagrees with ${label(first!)}`, first!.result, other.result)
}
