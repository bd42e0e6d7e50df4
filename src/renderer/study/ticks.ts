/** Round numbers from 0 to at least `most`, about `count` of them. */
export function ticksUpTo(most: number, count: number): number[] {
  const rough = (most || 1) / count
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((candidate) => candidate >= rough)!
  return Array.from({ length: Math.ceil((most || 1) / step) + 1 }, (_, i) => Number((i * step).toPrecision(12)))
}
