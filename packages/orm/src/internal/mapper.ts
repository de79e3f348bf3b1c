import type { Peers, Row, RowClass } from "./row.ts"
import type { Term } from "./store.ts"

/** Makes an entity of an array with one item per field, and adds it to `peers`. Throws a Refusal. */
export type Mapper = (items: ReadonlyArray<unknown>, peers: Peers) => Row

type Reader = Term["read"]

const interpret =
  (Class: RowClass, names: ReadonlyArray<string>, readers: ReadonlyArray<Reader>): Mapper =>
  (items, peers) => {
    const row = new Class(peers)
    for (let i = 0; i < names.length; i++) row[names[i]!] = readers[i]!(items[i])
    peers.add(row)
    return row
  }

/** The same with the loop unrolled, so that the JavaScript engine sees one shape of row and one reader per line. */
const compile: typeof interpret = (Class, names, readers) => {
  const body = `return (items, peers) => {
    const row = new Class(peers)
    ${names.map((name, i) => `row[${JSON.stringify(name)}] = read${i}(items[${i}])`).join("\n")}
    peers.add(row)
    return row
  }`
  return new Function("Class", ...names.map((_, i) => `read${i}`), body)(Class, ...readers)
}

/** With `terms`, the items are as the driver gave them; without, they are the fields' values. */
export const makeMapper = (Class: RowClass, terms?: ReadonlyArray<Term>): Mapper => {
  const names = Class["~model"].fields.map((field) => field.name)
  const readers = names.map((_, i): Reader => terms?.[i]?.read ?? ((value) => value))
  try {
    return compile(Class, names, readers)
  } catch {
    // The host forbids code from strings.
    return interpret(Class, names, readers)
  }
}
