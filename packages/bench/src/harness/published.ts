import { execFile } from "node:child_process"
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { promisify } from "node:util"
import { build } from "rolldown"

const packages = resolve(import.meta.dirname, "../../..")

const runIn = (name: string, script: string, ...args: ReadonlyArray<string>) =>
  promisify(execFile)(process.execPath, [resolve(packages, "..", script), ...args], { cwd: `${packages}/${name}` })

/**
 * Compiles the benchmark into `folder`, beside our packages as they are published. Run from source, Baracus alone would
 * pay for stripping types at each start.
 */
export const compileAsPublished = async (folder: string) => {
  const flags = ["--noCheck", "--noResolve", "--noEmit", "false", "--rootDir", "src", "--outDir", folder]
  await runIn("bench", "node_modules/typescript/bin/tsc", ...flags)
  writeFileSync(`${folder}/package.json`, JSON.stringify({ type: "module" }))
  for (const name of ["core", "database", "orm", "sqlite", "postgres"]) {
    const target = `${folder}/node_modules/@baracus/${name}`
    const manifest = JSON.parse(readFileSync(`${packages}/${name}/package.json`, "utf8"))
    mkdirSync(target, { recursive: true })
    writeFileSync(`${target}/package.json`, JSON.stringify({ ...manifest, ...manifest.publishConfig }))
    for (const dependency of Object.keys(manifest.dependencies ?? {})) {
      const link = `${target}/node_modules/${dependency}`
      mkdirSync(dirname(link), { recursive: true })
      symlinkSync(`${packages}/${name}/node_modules/${dependency}`, link, "junction")
    }
    await runIn(name, ".ci/release/compile.ts", `${target}/dist`)
  }
}

/** Makes one minified file of a compiled module and all that it imports, but for the native addon, and gives that file's name. */
export const bundle = async (folder: string, module: string) => {
  const output = { file: `${folder}/${module}.bundle.js`, codeSplitting: false, minify: true }
  await build({
    input: `${folder}/${module}.js`,
    platform: "node",
    external: "better-sqlite3",
    logLevel: "silent",
    output
  })
  return `${module}.bundle`
}
