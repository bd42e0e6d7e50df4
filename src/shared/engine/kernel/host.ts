// All that crosses to and from JavaScript is lists of arrays, read and written in an order that both sides know.
// The other end is ../kernel-instance.ts.

declare function nextInputBytes(): i32
declare function readInput(target: usize): void
declare function writeOutput(source: usize, bytes: i32): void

/** The next array of the call. Indexing is unchecked, so an array whose `length` is known is held to it here. */
export function receive<T>(length: i32 = -1): StaticArray<T> {
  const array = new StaticArray<T>(nextInputBytes() >> alignof<T>())
  if (length >= 0 && array.length !== length) throw new Error(`The engine got ${array.length} numbers for ${length}.`)
  readInput(changetype<usize>(array))
  return array
}

/** The next array of the call, which lists sites. */
export function receiveSites(siteCount: i32): StaticArray<i32> {
  const sites = receive<i32>()
  for (let at = 0; at < sites.length; at++) {
    if (sites[at] < 0 || sites[at] >= siteCount) throw new Error(`There is no site ${sites[at]} among ${siteCount}.`)
  }
  return sites
}

/** Adds an array to the call's result. */
export function send<T>(array: StaticArray<T>): void {
  writeOutput(changetype<usize>(array), array.length << alignof<T>())
}
