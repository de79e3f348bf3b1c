import type { Value } from "@baracus/database/Engine"
import * as Equal from "effect/Equal"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import type { Declaration } from "./declaration.ts"
import { hasNull, hasTransformation, kindOf, representationOf } from "./inference.ts"
import { type Kind, kinds } from "./kinds.ts"
import { checksOf, orRefusal, parser, Refusal } from "./parser.ts"

/** A field, whatever the database. Its functions throw a Refusal. */
export interface Field extends Declaration {
  readonly name: string
  readonly column: string
  readonly kind: Kind
  readonly nullable: boolean
  /** Its value for NULL, where that is `null` or an empty Option. */
  readonly none: unknown
  /** An insert may leave it out and mean `none`. */
  readonly optional: boolean
  readonly transformed: boolean
  /** Its values are their own stored form. */
  readonly primitive: boolean
  readonly decode: (stored: unknown) => unknown
  /** The stored form of a value to compare with, which need not pass the field's checks. */
  readonly encode: (value: unknown) => Value | null
  /** The stored form of a value to write. */
  readonly validate: (value: unknown) => Value | null
}

/** `customerId` and `customerID` both give `customer_id`, and `address2` stays. */
const snakeCase = (name: string) =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1_$2")
    .toLowerCase()

const wrapped: ReadonlyArray<Kind> = [kinds.bytes, kinds.decimal, kinds.dateTime, kinds.jsDate, kinds.json]

/** Whether every value that `kind` loads passes, as for plain text and integers. */
const asksNoMoreThan = (kind: Kind, ast: SchemaAST.AST): boolean => {
  const checks = checksOf(ast).map((check) => representationOf(check).name)
  if (ast._tag === "Number") return kind === kinds.integer && checks.every((name) => name === "isInt")
  if (checks.length > 0) return false
  return ast._tag === "Union"
    ? ast.options?.mode !== "oneOf" && ast.types.some((member) => asksNoMoreThan(kind, member))
    : ast._tag === "String" && kind === kinds.text
}

/** Undefined where no column can hold the Schema. */
export const makeField = (name: string, declaration: Declaration): Field | undefined => {
  const { options } = declaration
  const { ast } = options.type === "json" ? Schema.toCodecJson(declaration.schema) : declaration.schema
  const encoded = SchemaAST.toEncoded(ast)
  const kind = kindOf(encoded, options.type)
  if (kind === undefined || SchemaAST.isOptional(ast)) return undefined

  const nullable = hasNull(encoded)
  const transformed = kind === kinds.json || hasTransformation(ast)
  const { load, store } = kind
  const parse = parser(ast)
  const unparse = parser(SchemaAST.flip(ast))
  const unparseUnchecked = parser(SchemaAST.flip(ast), { disableChecks: true })
  const checkWrite = options.write && parser(SchemaAST.toType(options.write.ast))
  const toStored = (value: unknown) => (value === null && nullable ? null : store(value))
  const decode =
    !transformed && asksNoMoreThan(kind, ast)
      ? (stored: unknown) => (stored === null ? parse(null) : load(stored))
      : (stored: unknown) => parse(stored === null ? null : load(stored))

  const forNull = nullable ? orRefusal(parser(ast, { disableChecks: true }), null) : undefined
  const none = forNull === null || Option.isOption(forNull) ? forNull : undefined
  const writesNone = options.write === undefined || none !== null || hasNull(SchemaAST.toType(options.write.ast))

  return {
    ...declaration,
    name,
    column: options.name ?? snakeCase(name),
    kind,
    nullable,
    none,
    optional: none !== undefined && writesNone,
    transformed,
    primitive: !transformed && !wrapped.includes(kind),
    decode,
    encode: (value) => toStored(unparseUnchecked(value)),
    validate: (value) => {
      checkWrite?.(value)
      const stored = toStored(unparse(value))
      if (transformed && !Equal.equals(decode(stored), value)) {
        throw new Refusal("Would come back changed, because its Schema does not keep all of it")
      }
      return stored
    }
  }
}
