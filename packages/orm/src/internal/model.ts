import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Role } from "../Column.ts"
import type * as Entity from "../Entity.ts"
import { declarationOf } from "./declaration.ts"
import { type Field, makeField } from "./field.ts"
import { orRefusal, Refusal } from "./parser.ts"

/** An entity's declaration, checked and ready to use on any database. */
export interface Model {
  readonly table: string
  readonly options: Entity.Options
  readonly fields: ReadonlyArray<Field>
  readonly key: ReadonlyArray<Field>
  /** Those of `Schema.withConstructorDefault`, by field. They are effects, and may read the Clock. */
  readonly defaults: ReadonlyArray<readonly [string, Effect.Effect<unknown>]>
  /** The field of this name. A declaration that names another is a defect. */
  readonly field: (name: string) => Field
  readonly withRole: (role: Role) => Field | undefined
}

/** Whether callers give this field its value, as opposed to the database or the DAO. */
export const isInput = (field: Field) => field.role === "plain" || field.role === "default"

export const makeModel = (table: string, declared: Entity.Fields, options: Entity.Options): Model => {
  const invalid = (problem: string): never => {
    throw new Error(`The entity for "${table}" ${problem}`)
  }
  const fields = Object.entries(declared).map(
    ([name, field]) =>
      makeField(name, declarationOf(field)) ??
      invalid(
        `has a field "${name}" that no column can hold. Its Schema must encode to one of string, number, bigint, ` +
          `boolean, Uint8Array, BigDecimal, DateTime.Utc or Date, to match its \`type\` if it has one. Use ` +
          `Schema.NullOr for a missing value, and Column.make(schema, { type: "json" }) for anything else.`
      )
  )
  const field = (name: string) =>
    fields.find((field) => field.name === name) ?? invalid(`names "${name}", which is not one of its fields.`)
  const withRole = (role: Role) => fields.find((field) => field.role === role)

  if (fields.length === 0) invalid("has no fields. Declare at least one.")
  for (const each of fields) {
    const { column, name, options, role } = each
    if (name in Object.prototype) {
      invalid(`has a field "${name}", which every object has. Rename it, and give the column's name as an option.`)
    }
    if (column.includes("\0")) invalid(`has a NUL character in the column of "${name}".`)
    const twin = fields.find((other) => other.column === column)!
    if (twin !== each) invalid(`maps both "${twin.name}" and "${name}" to the column "${column}". Keep one.`)
    if (!isInput(each) && role !== "computed" && role !== "uuid" && withRole(role) !== each) {
      invalid(`has two ${role} fields. Keep one.`)
    }
    if (options.default !== undefined && orRefusal(each.validate, options.default) instanceof Refusal) {
      invalid(`gives "${name}" a default that its own Schema refuses.`)
    }
  }
  if (options.name !== undefined) field(options.name)
  for (const part of [...(options.indexes ?? []), ...(options.foreignKeys ?? [])]) part.fields.forEach(field)

  const generated = fields.filter(({ role }) => role === (withRole("identity") ? "identity" : "uuid"))
  if (options.key === undefined && generated.length > 1)
    invalid("has several UUID fields. Name one in the option `key`.")
  const key = options.key === undefined ? generated : Arr.ensure(options.key).map(field)
  const defaults = fields.flatMap(({ name, schema }) => {
    const effect = schema.ast.context?.constructorDefault
    return effect === undefined ? [] : [[name, Effect.orDie(effect)] as const]
  })
  return { table, options, fields, key, defaults, field, withRole }
}
