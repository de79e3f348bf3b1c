// Compiles the package in the working folder into dist/, or into the new folder given. Each published package runs this
// before it is packed.
import { spawnSync } from "node:child_process"
import { globSync, rmSync } from "node:fs"
import { basename, resolve } from "node:path"
import { build } from "rolldown"

const tsc = resolve(import.meta.dirname, "../../node_modules/typescript/bin/tsc")
const [outDir = "dist"] = process.argv.slice(2)
const emit = "--noEmit false --declaration --declarationMap --sourceMap --rootDir src --outDir"

/** Node takes longer to find and link a small file than to run it, and a server loads these at every start. */
const joined = ["core", "database", "orm", "sqlite", "postgres"]

/** Joins the files that the same public modules import, so each of those loads the same code as before. */
const joinFiles = () => {
  // The index stays as it is, since bundlers can see through its namespaces only in that form.
  const allButIndex = (pattern: string, cwd: string) =>
    globSync(pattern, { cwd }).flatMap((file) => (file.startsWith("index.") ? [] : [`${cwd}/${file}`]))
  for (const file of allButIndex("**/*.{js,js.map}", outDir)) rmSync(file)
  return build({
    input: allButIndex("*.ts", "src"),
    external: /^(effect|@|node:)/,
    platform: "neutral",
    treeshake: false,
    preserveEntrySignatures: "strict",
    output: {
      dir: outDir,
      chunkFileNames: "internal/shared-[hash].js",
      minifyInternalExports: false,
      sourcemap: true,
      sourcemapExcludeSources: true
    }
  })
}

if (outDir === "dist") rmSync(outDir, { recursive: true, force: true })
process.exitCode = spawnSync(process.execPath, [tsc, ...emit.split(" "), outDir], { stdio: "inherit" }).status ?? 1
if (process.exitCode === 0 && joined.includes(basename(process.cwd()))) await joinFiles()
