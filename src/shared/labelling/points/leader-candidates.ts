import { boxAround, holdsBox, roomIn } from '../../geo/boxes'
import type { Box, Point } from '../../geo/geometry'
import type { FixedCandidate } from '../candidate'
import { between, leaderBoxes, leaderOf, type Leader } from '../fitting/leaders'
import { centreOf } from '../fitting/set-type'
import { MOST_POSITION_PRICE, type Wording } from '../fitting/wordings'
import { rounded, type Label, type LetteringInput } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import { poseOnBearing } from './point-poses'

/** In degrees. Slanting leaders come first: a level one reads as a dash. */
const BEARINGS = [-45, -135, 45, 135, -20, -160, 20, 160, -70, -110, 70, 110, -90, 90, 0, 180]
/** In points. A shorter leader looks like a flaw in the symbol. */
const SHORTEST = 6
/** Each length tried is this many times the last. */
const GROWTH = 1.7
/** For each wording. More finds a way out more often, and searches longer. */
const MOST_CANDIDATES = 12
/** What the longest leader costs beyond the shortest. */
const LENGTH_PRICE = 0.06
const MOST_PRICE = 0.95
/** In points: how far a leader may run under the symbols heaped on its own. */
const HEAP_DEPTHS = [0, 1.5, 3, 4.5, 6, 7.5]

/** The shortest leaders that are clear of what is sure to be printed, for the name as it is and at its smallest. */
export function leaderCandidates(
  label: Label,
  wordings: Wording[],
  leaderPrice: number,
  { lettering, frame }: LetteringInput,
  surroundings: Surroundings,
): FixedCandidate[] {
  const room = roomIn(frame)
  const isBlocked = (box: Box): boolean => surroundings.blocks(label, box)
  let inHeap: boolean | undefined
  const smallest = wordings.reduce((a, b) => (b.width * b.height < a.width * a.height ? b : a))

  const candidates: FixedCandidate[] = []
  for (const { fit, width, height, price: fitPrice } of new Set([wordings[0], smallest])) {
    const enough = candidates.length + MOST_CANDIDATES
    for (let length = SHORTEST; length <= lettering.longestLeader; length *= GROWTH) {
      for (const bearing of BEARINGS) {
        if (candidates.length === enough) break
        const { dx, dy } = poseOnBearing(bearing, label.radius + length, width, height)
        const name = boxAround(centreOf(label, { dx, dy }), width, height)
        if (!holdsBox(room, name) || isBlocked(name)) continue
        const whole = leaderOf(label, { dx, dy, leader: [0, 0] }, [name])
        if (!whole) continue
        inHeap ??= surroundings.places.keepsSymbols && surroundings.leadsItsHeap(label)
        const pose = { dx, dy, ...fit, leader: inHeap ? footBeyondHeap(label, whole, isBlocked) : ([0, 0] as Point) }
        const leader = inHeap ? leaderOf(label, pose, [name]) : whole
        const path = leader && leaderBoxes(leader)
        if (!path || path.some(isBlocked)) continue
        const position =
          (LENGTH_PRICE * length) / lettering.longestLeader + surroundings.crossingPrice(label, [name]) / 2
        const price = Math.min(MOST_PRICE, leaderPrice + Math.max(0, fitPrice - MOST_POSITION_PRICE) + position)
        candidates.push({ pose, price, boxes: [name, ...path] })
      }
    }
  }
  return candidates
}

/** Where a leader leaves the symbols heaped on its own. No name can stand before that, so it needs no room there. */
function footBeyondHeap({ anchor }: Label, [foot, head]: Leader, isBlocked: (box: Box) => boolean): Point {
  const length = Math.hypot(head[0] - foot[0], head[1] - foot[1])
  const depth = HEAP_DEPTHS.find(
    (depth) => depth <= length / 2 && !isBlocked(boxAround(between(foot, head, depth / length), 1)),
  )
  if (!depth) return [0, 0]
  const [x, y] = between(foot, head, depth / length)
  return [rounded(x - anchor[0]), rounded(y - anchor[1])]
}
