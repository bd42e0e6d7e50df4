/** `work`, done again only when an argument is not the same object as last time. */
export function rememberLast<Inputs extends unknown[], Result>(
  work: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  let last: { inputs: Inputs; result: Result } | undefined
  return (...inputs) => {
    if (!last || !sameItems(last.inputs, inputs)) last = { inputs, result: work(...inputs) }
    return last.result
  }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]))
}
