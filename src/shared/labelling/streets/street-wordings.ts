import type { Lettering } from '../../document/schema/lettering'
import type { Typesetter } from '../../text/typesetter'
import { measure, wordingOf, type Fit } from '../fitting/set-type'
import { stack } from '../fitting/stack'
import type { Wording } from '../fitting/wordings'
import type { Label } from '../label'

/**
 * The share of a street's weight that each step gives up. They add, and a name takes the cheapest mix that has room.
 * Readers expect "R." for "Rua", and hardly notice narrow letters. They do notice small ones.
 */
const PRICES = {
  abbreviate: 0.04,
  /** Beyond abbreviating. */
  dropSmallWords: 0.07,
  condense: 0.04,
  /** For each point, down to EASY_SIZE and then below it. */
  shrink: 0.06,
  shrinkFurther: 0.2,
  /** For each further line. A stacked name no longer lies between the casings. */
  stack: 0.17,
}
/** In points: the least size that most readers manage without a glass. */
const EASY_SIZE = 6
const SIZE_STEP = 0.5
/** Narrower than this, the letters look like another typeface. */
const CONDENSED = 0.88
/** A dearer wording must be this much narrower than a cheaper one to be worth trying. */
const WORTHWHILE = 0.96

/** The ways to set a street's name, cheapest first. Each is narrower than all before it that have no more lines. */
export function streetWordings(
  label: Label,
  lettering: Lettering,
  mostLines: number,
  typesetter: Typesetter,
): Wording[] {
  const may = (step: Lettering['fitting'][number]): boolean => lettering.fitting.includes(step)
  const words: [Fit, number][] = [[{}, 0]]
  if (may('abbreviate')) {
    if (label.shortText !== label.text) words.push([{ abbreviated: true }, PRICES.abbreviate])
    if (wordingOf(label, { terse: true }) !== label.shortText)
      words.push([{ abbreviated: true, terse: true }, PRICES.abbreviate + PRICES.dropSmallWords])
  }
  const { size } = label.style
  const scales: [number, number][] = [[1, 0]]
  const smallest = may('shrink') && !label.keepsSize ? lettering.smallestSize : size
  for (let step = Math.ceil(size / SIZE_STEP) - 1; size > smallest && (step + 1) * SIZE_STEP > smallest; step--) {
    const to = Math.max(step * SIZE_STEP, smallest)
    const belowEasy = Math.max(0, Math.min(size, EASY_SIZE) - to)
    const price = PRICES.shrink * (size - to - belowEasy) + PRICES.shrinkFurther * belowEasy
    scales.push([Math.ceil((1e4 * to) / size) / 1e4, price])
  }

  const all: Wording[] = []
  for (const [worded, wordPrice] of words) {
    for (let lines = 1; lines <= (may('stack') ? mostLines : 1); lines++) {
      if (lines > 1 && !stack(wordingOf(label, worded), lines)) break
      const stacked = lines > 1 ? { ...worded, lines } : worded
      const block = measure(label, stacked, typesetter)
      const mayCondense = may('shrink') && !block.lines.some(({ joined }) => joined)
      for (const [scale, sizePrice] of scales) {
        for (const condensed of mayCondense ? [1, CONDENSED] : [1]) {
          all.push({
            fit: { ...stacked, ...(scale < 1 && { scale }), ...(condensed < 1 && { condensed }) },
            price: wordPrice + PRICES.stack * (lines - 1) + sizePrice + (condensed < 1 ? PRICES.condense : 0),
            width: block.width * scale * condensed,
            height: block.height * scale,
          })
        }
      }
    }
  }
  const kept: Wording[] = []
  for (const wording of all.sort((a, b) => a.price - b.price || a.width - b.width)) {
    const isNoGain = ({ width, fit }: Wording): boolean =>
      WORTHWHILE * width <= wording.width && (fit.lines ?? 1) <= (wording.fit.lines ?? 1)
    if (!kept.some(isNoGain)) kept.push(wording)
  }
  return kept
}
