import type { FittingStep, Lettering } from '../../document/schema/lettering'
import type { Typesetter } from '../../text/typesetter'
import type { Label } from '../label'
import { measure, type Fit } from './set-type'
import { stack } from './stack'

/** The dearest that a name's position can be. Every fitting costs more, so a name with room is never altered. */
export const MOST_POSITION_PRICE = 0.12
/** What the first step adds to that; each later step costs twice the one before, and so more than all before it. */
const FIRST_STEP_PRICE = 0.04
/** The share of its size that a name loses at each step of shrinking. Smaller steps alter less, and search longer. */
const SHRINK_STEP = 0.1
/** Stacking or abbreviating must bring a name down to this share of its width to be worth it. */
const WORTHWHILE_WIDTH = 0.92

export interface Wording {
  fit: Fit
  price: number
  width: number
  height: number
}

/** The ways to set a name, cheapest first: as it is, and then, given `lettering`, with each mix of steps that makes it smaller. */
export function wordingsOf(label: Label, lettering: Lettering | null, typesetter: Typesetter): Wording[] {
  const wordingOf = (fit: Fit, price: number): Wording => {
    const { width, height } = measure(label, fit, typesetter)
    return { fit, price, width, height }
  }
  const all = [wordingOf({}, 0)]
  if (!lettering) return all
  for (const step of lettering.fitting) {
    const changes = changesOf(step, label, lettering)
    if (changes.length === 0) continue
    const earlier = all.slice()
    changes.forEach((change, level) => {
      const price = stepPrice(step, lettering) * (1 - (0.3 * (changes.length - 1 - level)) / changes.length)
      for (const base of earlier) {
        const { scale } = change
        const fit = { ...base.fit, ...change }
        const total = (base.price || MOST_POSITION_PRICE) + price
        const wording = scale
          ? { fit, price: total, width: base.width * scale, height: base.height * scale }
          : wordingOf(fit, total)
        if (scale || wording.width <= WORTHWHILE_WIDTH * base.width) all.push(wording)
      }
    })
  }
  if (all.length === 1) return all
  all.sort((a, b) => a.price - b.price)
  return all.filter(
    ({ width, height }, index) =>
      !all.some((other, before) => before < index && other.width <= width && other.height <= height),
  )
}

/** What a leader adds to the price of a wording; null for a label that may not have one. */
export function leaderPrice(label: Label, lettering: Lettering): number | null {
  return label.takesLeader && lettering.fitting.includes('leader')
    ? MOST_POSITION_PRICE + stepPrice('leader', lettering)
    : null
}

function stepPrice(step: FittingStep, { fitting }: Lettering): number {
  return FIRST_STEP_PRICE * 2 ** fitting.indexOf(step)
}

/** Mildest first. */
function changesOf(step: FittingStep, { text, shortText, style, keepsSize }: Label, lettering: Lettering): Fit[] {
  const changes: Fit[] = []
  if (step === 'abbreviate' && shortText !== text) changes.push({ abbreviated: true })
  if (step === 'stack')
    for (let lines = 2; lines <= lettering.mostLines && stack(text, lines); lines++) changes.push({ lines })
  if (step === 'shrink' && !keepsSize) {
    const floor = Math.max(lettering.smallestScale, lettering.smallestSize / style.size)
    const count = Math.round((1 - floor) / SHRINK_STEP + 0.2)
    for (let level = 1; level <= count; level++)
      changes.push({ scale: Math.ceil(1000 * (1 - ((1 - floor) * level) / count) - 1e-6) / 1000 })
  }
  return changes
}
