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

/** `work`, done once for each object for as long as that lives. */
export function rememberEach<Input extends object, Result>(work: (input: Input) => Result): (input: Input) => Result {
  const results = new WeakMap<Input, Result>()
  return (input) => {
    if (!results.has(input)) results.set(input, work(input))
    return results.get(input)!
  }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]))
}
