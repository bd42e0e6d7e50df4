export type Floats = StaticArray<f64>
export type Ints = StaticArray<i32>

export function floats(length: i32): Floats {
  return new StaticArray<f64>(length)
}

export function ints(length: i32, value: i32 = 0): Ints {
  const array = new StaticArray<i32>(length)
  return value ? array.fill(value) : array
}

/** 0, 1, 2 and so on, up to below `length`. */
export function counting(length: i32): Ints {
  const array = ints(length)
  for (let at = 0; at < length; at++) array[at] = at
  return array
}

export function copyInto<T>(target: StaticArray<T>, source: StaticArray<T>): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), source.length * sizeof<T>())
}

/** The entries at `indices`, where an entry is `width` numbers. */
export function pick<T>(source: StaticArray<T>, indices: i32[], width: i32 = 1): StaticArray<T> {
  const picked = new StaticArray<T>(width * indices.length)
  for (let at = 0; at < indices.length; at++) {
    for (let part = 0; part < width; part++) picked[width * at + part] = source[width * indices[at] + part]
  }
  return picked
}

/** Two numbers at once, where `index` counts pairs. */
export function pairAt(array: Floats, index: i32): v128 {
  return v128.load(changetype<usize>(array) + 16 * index)
}

export function setPairAt(array: Floats, index: i32, pair: v128): void {
  v128.store(changetype<usize>(array) + 16 * index, pair)
}

// Math.min and Math.max take care over NaN and the sign of zero, at twice the cost.
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0)
}
