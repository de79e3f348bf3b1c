import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { availableParallelism, cpus } from "node:os"
import { resolve } from "node:path"
import { parseArgs } from "node:util"
import { postgresWorkloads, stopPostgres } from "./bank/postgresWorkloads.ts"
import { sqliteWorkloads } from "./bank/workloads.ts"
import { beanWorkloads } from "./beans/workload.ts"
import { chinook } from "./chinook/workload.ts"
import { compare, type Comparison, grow, type Growth } from "./harness/compare.ts"
import { Processes } from "./harness/processes.ts"
import { compileAsPublished } from "./harness/published.ts"
import type { Effort } from "./harness/race.ts"
import { dataFolder } from "./harness/sqliteFile.ts"
import { checkMemory, type MemoryCheck } from "./memory/checks.ts"
import { showComparison, showGrowth, showMemory } from "./report.ts"

const chinookFile = resolve(process.env["BARACUS_SAMPLES"] ?? "", "chinook.sqlite")
const local = [...sqliteWorkloads, chinook(chinookFile), ...beanWorkloads]
const workloads = [...local, ...postgresWorkloads]
const names = [...workloads.map(({ name }) => name), "postgres", "growth", "memory"]

const usage = `Usage: pnpm bench [--json FILE] [--check] [workload...]

  --json FILE   Also write the figures to FILE
  --check       Only check that the results agree, at a hundredth of the size
  workload      ${names.join(", ")}`

const refuse = (message: string): never => {
  console.error(`${message}\n\n${usage}`)
  return process.exit(2)
}

const parse = () => {
  const options = { json: { type: "string" }, check: { type: "boolean" }, help: { type: "boolean" } } as const
  try {
    return parseArgs({ options, allowPositionals: true })
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error))
  }
}

const { positionals: chosen, values: flags } = parse()
if (flags.help) {
  console.log(usage)
  process.exit()
}
for (const name of chosen) if (!names.includes(name)) refuse(`There is no workload "${name}".`)
const json = flags.json === undefined ? undefined : resolve(process.env["INIT_CWD"] ?? "", flags.json)
if (json !== undefined && !existsSync(resolve(json, ".."))) refuse(`The folder of ${json} does not exist.`)

const once = { min: 1, max: 1, millis: 0 }
const effort: Effort = flags.check
  ? { warmUp: once, measure: once }
  : { warmUp: { min: 2, max: 300, millis: 1500 }, measure: { min: 5, max: 101, millis: 3000 } }

const isChosen = (name: string) => chosen.length === 0 || chosen.includes(name) || chosen.includes(name.split("/")[0]!)
const canRun = ({ name }: { name: string }) => name !== "chinook" || existsSync(chinookFile)
const show = (name: string, text: string) => console.log(flags.check ? `${name}: results are right` : `\n${text}`)

// Inside this package, where the compiled files find the peers.
const cache = resolve(import.meta.dirname, "../.cache")
mkdirSync(cache, { recursive: true })
const run = {
  compiled: mkdtempSync(`${cache}/run-`),
  scale: flags.check ? 0.01 : 1,
  effort,
  processes: new Processes()
}
process.on("exit", () => rmSync(run.compiled, { recursive: true }))
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1))
await compileAsPublished(run.compiled)

const machine = `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, data in ${dataFolder}`
const figures = {
  machine,
  comparisons: new Array<Comparison>(),
  growth: new Array<Growth>(),
  memory: new Array<MemoryCheck>()
}
console.log(machine)

for (const workload of workloads.filter(({ name }) => isChosen(name))) {
  if (!canRun(workload)) {
    console.log(`\n${workload.name}: skipped. Set BARACUS_SAMPLES to a folder that holds chinook.sqlite.`)
    continue
  }
  figures.comparisons.push(await compare(workload, run))
  show(workload.name, showComparison(figures.comparisons.at(-1)!))
}
if (isChosen("growth")) {
  const growing = flags.check ? beanWorkloads : local.filter(canRun)
  for (const workload of growing) figures.growth.push(await grow(workload, run))
  show("growth", showGrowth(figures.growth))
}
await run.processes.only([])
await stopPostgres()
if (isChosen("memory")) show("memory", showMemory((figures.memory = await checkMemory(run))))
if (json !== undefined) writeFileSync(json, `${JSON.stringify(figures, null, 2)}\n`)
