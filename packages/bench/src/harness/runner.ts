import { digest } from "./digest.ts"
import { type Entry, type Process, startProcess } from "./processes.ts"
import { bundle } from "./published.ts"
import type { Contender, Fixture, Workload } from "./workload.ts"

export interface Sample {
  readonly millis: number
  readonly result: string
}

/** A contender that is ready to do one workload at one scale. */
export interface Runner {
  readonly contender: Contender
  readonly sample: () => Promise<Sample>
}

/** Gives nothing if this form has no way of its own to do the workload. */
export const warmRunner = async (workload: Workload, entry: Entry, fixture: Fixture | undefined, process: Process) => {
  const [contender, { scale }] = entry
  const { method, reset, written } = workload
  const input = workload.input(scale)
  const sample = async () => {
    if (reset) await fixture?.query(reset)
    const { millis, result } = await process.run(input)
    return { millis, result: written ? `${result}, wrote ${digest(await fixture?.query(written))}` : result }
  }
  return (await process.open(fixture?.location ?? "", method)) ? { contender, sample } : undefined
}

/** Starts a process for each sample. */
export const coldRunner = async (workload: Workload, [contender, setting]: Entry, fixture: Fixture | undefined) => {
  const module = contender.bundled ? await bundle(setting.compiled, contender.module) : contender.module
  const sample = async () => {
    const startedAt = performance.timeOrigin + performance.now()
    const process = startProcess([{ ...contender, module }, setting])
    await process.open(fixture?.location ?? "", workload.method)
    const { endedAt, result } = await process.run(workload.input(setting.scale))
    await process.stop()
    return { millis: endedAt - startedAt, result }
  }
  return { contender, sample }
}
