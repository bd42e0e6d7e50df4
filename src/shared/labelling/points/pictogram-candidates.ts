import type { Pose } from '../../document/schema/frame'
import { RADIANS } from '../../geo/degrees'
import type { Point } from '../../geo/geometry'
import { freeBoxesOf, type FixedCandidate } from '../candidate'
import { wordingsOf, type Wording } from '../fitting/wordings'
import { offsetOf, rounded, type Label, type LetteringInput } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'
import { CLASSIC_BEARINGS, poseOnBearing } from './point-poses'

/** The share of its weight that a label gives up: for each radius that it steps aside, and for leaving out its name. */
const PRICES = { step: 0.09, alone: 0.6, lastBearing: 0.05 }
/** Every way to print the name is cheaper than none. */
const MOST_FOR_NAME = 0.58
/** In radii of the pictogram. Any further, and it would stand in the next block. */
const STEPS = [0.9, 1.8]
/** In points, for large pictograms. */
const LONGEST_STEP = 8
/** In radii: how much further a picture reaches at its corners than a disc does. */
const CORNER = 0.3
const MOST_WORDINGS = 4
/** In em. A name that is wider than this would lie across several blocks, so it is stacked even where it has room. */
const WIDEST_NAME = 12

/** The pictogram on its point or a little aside, with its name beside it or else alone. */
export function pictogramCandidates(
  label: Label,
  input: LetteringInput,
  surroundings: Surroundings,
  refusals: Refusals,
): FixedCandidate[] {
  const candidates: FixedCandidate[] = []
  const offer = (pose: Pose, price: number): void => {
    const boxes = freeBoxesOf(label, pose, input, surroundings, refusals)
    if (!boxes) return
    if (pose.alone) candidates.push({ pose, boxes, price })
    else {
      const crossing = surroundings.crossingPrice(label, boxes.slice(1))
      candidates.push({ pose, boxes, price: Math.min(MOST_FOR_NAME, price + crossing) })
    }
  }
  const all = label.text.trim() === '' ? [] : compactWordings(label, input)
  const wordings = all.length > MOST_WORDINGS ? [...all.slice(0, MOST_WORDINGS - 1), all[all.length - 1]] : all
  const offerName = (wording: Wording, bearing: number, step: Point | undefined, price: number): void => {
    const order = CLASSIC_BEARINGS.indexOf(bearing) / (CLASSIC_BEARINGS.length - 1)
    const pose = { ...wording.fit, ...poseBeside(label, wording, bearing, step) }
    offer(pose, price + wording.price + PRICES.lastBearing * order)
  }

  const alone = wordings.length > 0 ? PRICES.alone : 0
  offer({ dx: 0, dy: 0, alone: true }, alone)
  for (const wording of wordings) for (const bearing of CLASSIC_BEARINGS) offerName(wording, bearing, undefined, 0)
  for (const radii of STEPS) {
    const length = Math.min(radii * label.radius, (LONGEST_STEP * radii) / STEPS[STEPS.length - 1])
    for (const way of CLASSIC_BEARINGS) {
      const [dx, dy] = [Math.cos(way * RADIANS), Math.sin(way * RADIANS)].map((share) => rounded(share * length))
      offer({ dx, dy, alone: true }, alone + PRICES.step * radii)
      // The name goes on the far side, away from what the pictogram made room for.
      const onward = CLASSIC_BEARINGS.filter((bearing) => Math.cos((bearing - way) * RADIANS) > 0.5)
      for (const wording of wordings.slice(0, 2))
        for (const bearing of onward) offerName(wording, bearing, [dx, dy], PRICES.step * radii)
    }
  }
  return candidates
}

function compactWordings(label: Label, { lettering, typesetter }: LetteringInput): Wording[] {
  const all = wordingsOf(label, lettering, typesetter)
  const stacked = all.find(({ fit }) => fit.lines && !fit.scale && !fit.abbreviated)
  if (!stacked || all[0].width <= WIDEST_NAME * label.style.size) return all
  return [
    { ...stacked, price: 0 },
    { ...all[0], price: stacked.price },
    ...all.slice(1).filter((other) => other !== stacked),
  ]
}

/** A name on a bearing from its symbol, which may have stepped aside. */
export function poseBeside(
  label: Label,
  { width, height }: Pick<Wording, 'width' | 'height'>,
  bearing: number,
  step?: Point,
): Pose {
  const { dx, dy } = poseOnBearing(
    bearing,
    offsetOf(label) + CORNER * label.radius * Math.abs(Math.sin(2 * bearing * RADIANS)),
    width,
    height,
  )
  return step ? { dx: rounded(dx + step[0]), dy: rounded(dy + step[1]), step } : { dx, dy }
}
