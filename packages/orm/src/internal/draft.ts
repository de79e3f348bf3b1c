/** A new row before its insert: every field checked, and filled in where the caller left it out. */
import * as Arr from "effect/Array"
import type * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import { constUndefined } from "effect/Function"
import * as SchemaIssue from "effect/SchemaIssue"
import { mapOrFail } from "./fail.ts"
import { invalidValue, type Problem, validate } from "./input.ts"
import type { Fields } from "./key.ts"
import { Refusal } from "./parser.ts"
import { type Bound, type Store, toParameter } from "./store.ts"

export interface Draft {
  /** One for each field. Undefined where the database fills it in. */
  readonly values: Array<unknown>
  /** The same values as parameters. */
  readonly params: ReadonlyArray<unknown>
}

/** The value of a field that was left out, or undefined to leave it to the database. Throws a Refusal. */
const fill = ({ field, live }: Bound, now: DateTime.Utc): unknown => {
  switch (field.role) {
    case "plain":
      if (!field.optional) throw new Refusal(new SchemaIssue.MissingKey(field.schema.ast.context?.annotations))
      return live?.default === undefined ? field.none : undefined
    case "default":
      return field.options.default
    case "uuid":
      return crypto.randomUUID()
    case "version":
      return 1
    case "createdAt":
    case "modifiedAt":
      return now
    default:
      return undefined
  }
}

const makeDraft = (store: Store, fields: Fields, now: DateTime.Utc, index?: number): Draft => {
  const values: Array<unknown> = store.columns.map(constUndefined)
  const params = values.slice()
  let problems: Arr.NonEmptyArray<Problem> | undefined
  for (const column of store.columns) {
    const { field } = column
    try {
      const given = field.role === "computed" ? undefined : fields[field.name]
      const value = given === undefined ? fill(column, now) : given
      if (value === undefined) continue
      const stored = validate(column, value)
      params[column.index] = toParameter(column, stored)
      // Decoding gives the entity a copy, which later changes to the caller's value do not reach.
      values[column.index] = field.primitive ? stored : field.decode(stored)
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown
      problems = Arr.append(problems ?? [], [field.name, thrown] as const)
    }
  }
  if (problems !== undefined) throw invalidValue(store, problems, index)
  return { values, params }
}

const withSchemaDefaults = (store: Store, all: ReadonlyArray<Fields>): Effect.Effect<ReadonlyArray<Fields>> => {
  const { defaults } = store.model
  if (defaults.length === 0) return Effect.succeed(all)
  return Effect.forEach(all, (fields) => {
    const absent = defaults.filter(([name]) => fields[name] === undefined)
    return Effect.map(Effect.all(Object.fromEntries(absent)), (filled) => ({ ...fields, ...filled }))
  })
}

/** `first` is the position of the first value in a bulk write. */
export const toDrafts = (store: Store, all: ReadonlyArray<Fields>, now: DateTime.Utc, first?: number) =>
  mapOrFail(withSchemaDefaults(store, all), (all) =>
    all.map((fields, i) => makeDraft(store, fields, now, first === undefined ? undefined : first + i))
  )
