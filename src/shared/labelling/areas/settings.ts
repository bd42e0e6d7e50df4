import type { Lettering } from '../../document/schema/lettering'
import type { Typesetter } from '../../text/typesetter'
import { measure, type Fit } from '../fitting/set-type'
import { MOST_POSITION_PRICE, wordingsOf } from '../fitting/wordings'
import type { Label } from '../label'

/** One way to set an area's name in type, before it has a place. */
export interface Setting {
  fit: Fit
  price: number
  /** In points. */
  size: number
  width: number
  /** Of the letters themselves, without the room for accents and descenders. */
  height: number
  isStacked: boolean
  /** Abbreviated or shrunk, which is only for a name that has no room whole. */
  isCut: boolean
  maySpread: boolean
}

type Grade = Fit & { scale: number }

/** The sizes that a graded layer uses, as multiples of its own: few, so that they read as ranks. */
const GRADES = [0.6, 0.7, 0.85, 1, 1.2, 1.45, 1.75, 2.1]
/** An area this many em across takes the layer's own size. */
const EMS_ACROSS = 9
/** Type grows as this power of the area's breadth. At 1, Russia would shout and Belgium be unreadable. */
const GROWTH = 0.4
/** In points. Grading never goes below what prints and reads well. */
const SMALLEST_GRADED = 5.8
/** A share of the smallest grade, and the tracking in em that goes with it. */
const CRAMPED = { scale: 0.9, tracking: 0.03 }
/** For each grade below the one that the area deserves. */
const GRADE_PRICE = 0.045
const MOST_GRADES_DOWN = 3
/** The share of a line's height that is above its capitals and below its baseline. */
const BLANK_EM = 0.45

/** In em. Lower-case type is spread only when its style already spaces it this much, as a sea's does. */
const SPACED_TYPE = 0.1
/** A spread name spans this share of the area, so that it claims the whole and still clears the borders. */
const SPAN = 0.62
/** In em. Letters further apart no longer read as a word, unless they are the largest on the sheet. */
const widestTracking = (scale: number) => Math.max(0.5, Math.min(3, 2.6 * scale - 1.5))
/** Shares of the full spread, and what each gives up. */
const SPREADS = [
  { share: 1, price: 0 },
  { share: 0.8, price: 0.01 },
  { share: 0.55, price: 0.045 },
  { share: 0.3, price: 0.1 },
  { share: 0, price: 0.17 },
]
/** In em, the step of spreading. Each tracking is shaped apart, and finer steps cannot be seen. */
const LEAST_SPREAD = 0.1
/** In em. Width and height grow in step with tracking, so one trial tells all. */
const TRIAL_TRACKING = 0.5

/** Every wording at every size that suits an area of `size` square points, cheapest first. */
export function settingsOf(label: Label, size: number, lettering: Lettering, typesetter: Typesetter): Setting[] {
  const grades = gradesFor(label, size, lettering)
  const isJoined = measure(label, {}, typesetter).lines.some((line) => line.joined)
  const isSpaced = !isJoined && (label.style.capitals || label.style.tracking >= SPACED_TYPE)
  const settings = wordingsOf(label, lettering, typesetter).flatMap(({ fit, price, width, height }) =>
    grades.flatMap((grade, down) => {
      // Shrinking starts where grading ends.
      if (fit.scale !== undefined && down < grades.length - 1) return []
      const scale = Number((grade.scale * (fit.scale ?? 1)).toFixed(3))
      const typeSize = scale * label.style.size
      if (grade.scale < 1 && typeSize < lettering.smallestSize - 0.01) return []
      const graded = grade.scale === 1 ? fit : { ...fit, ...grade, scale }
      // Type scales evenly, so only a change of tracking needs it set again.
      const block = grade.tracking
        ? measure(label, graded, typesetter)
        : { width: width * grade.scale, height: height * grade.scale }
      const isCut = fit.abbreviated !== undefined || fit.scale !== undefined
      // Two lines suit an area as well as one, so stacking costs only the step's own price.
      const fitting = isCut || price === 0 ? price : price - MOST_POSITION_PRICE
      return {
        fit: graded,
        price: fitting + down * GRADE_PRICE,
        size: typeSize,
        width: block.width,
        height: letterHeight(block.height, typeSize),
        isStacked: fit.lines !== undefined || label.text.includes('\n'),
        isCut,
        maySpread: isSpaced && !isCut && !grade.tracking,
      }
    }),
  )
  return settings.sort((a, b) => a.price - b.price)
}

/** The setting with its letters spread to suit `room` points of ground, then less and less, and last as it is. */
export function spreadsOf(label: Label, setting: Setting, room: number, typesetter: Typesetter): Setting[] {
  if (!setting.maySpread || setting.width >= SPAN * room) return [setting]
  const wide = measure(label, { ...setting.fit, tracking: TRIAL_TRACKING }, typesetter)
  const widthPerEm = (wide.width - setting.width) / TRIAL_TRACKING
  const heightPerEm = (letterHeight(wide.height, setting.size) - setting.height) / TRIAL_TRACKING
  const widest = widestTracking(setting.fit.scale ?? 1) / (setting.isStacked ? 2 : 1)
  // A name of one letter does not widen.
  const full = widthPerEm > 0.01 ? Math.min(widest, (SPAN * room - setting.width) / widthPerEm) : 0
  if (full < LEAST_SPREAD) return [setting]
  // Little is lost by not spreading a name that had little room to spread.
  const stake = Math.min(1, full / 0.8)
  return SPREADS.flatMap(({ share, price }) => {
    const tracking = Math.round((share * full) / LEAST_SPREAD) * LEAST_SPREAD
    if (share > 0 && share < 1 && Math.min(share, 1 - share) * full < LEAST_SPREAD) return []
    return {
      ...setting,
      fit: tracking ? { ...setting.fit, tracking: Number(tracking.toFixed(2)) } : setting.fit,
      price: setting.price + stake * price,
      width: setting.width + tracking * widthPerEm,
      height: setting.height + tracking * heightPerEm,
    }
  })
}

/** Largest first. */
function gradesFor({ style, shape }: Label, size: number, { smallestSize }: Lettering): Grade[] {
  if (!shape?.sizeByArea) return [{ scale: 1 }]
  const deserved = (Math.sqrt(size) / (EMS_ACROSS * style.size)) ** GROWTH
  const readable = GRADES.filter((scale) => scale >= 1 || scale * style.size >= Math.max(SMALLEST_GRADED, smallestSize))
  const grades: Grade[] = readable
    .filter((scale, index) => index === 0 || scale <= 1.06 * deserved)
    .map((scale) => ({ scale }))
  // Below the smallest grade, a name a little smaller and set close is still better than an abbreviation.
  const cramped = Math.max(CRAMPED.scale * readable[0], smallestSize / style.size)
  if (cramped < readable[0])
    grades.unshift({ scale: cramped, tracking: Number(Math.min(0, CRAMPED.tracking - style.tracking).toFixed(3)) })
  return grades.reverse().slice(0, MOST_GRADES_DOWN + 1)
}

function letterHeight(blockHeight: number, size: number): number {
  return Math.max(blockHeight / 2, blockHeight - BLANK_EM * size)
}
