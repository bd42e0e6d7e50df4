import { REASONS, type Reason } from '../document/schema/frame'

/** What the review list and the report say. */
export const REASON_TEXTS: Record<Reason, string> = {
  blank: 'Its text is empty',
  repeat: 'The same name stands nearby',
  minor: 'Too minor for so crowded a part of the sheet',
  short: 'The line is too short for its name',
  winding: 'No reach of the line is straight enough',
  small: 'The area is too small or too narrow for its name',
  scrap: 'Too little of the area is in the frame',
  junctions: 'No room on the route between its junctions',
  namesake: 'Too near the same name further along the line',
  mistakable: 'It would be taken for the name of another street',
  edge: 'The name would cross the edge of the frame',
  large: 'Larger than the frame',
  margin: 'In the safe margin',
  furniture: 'Under the legend or other furniture',
  symbols: 'Symbols that are always printed leave it no room',
  crowded: 'No room among its neighbours',
  follows: 'The label that brings its symbol has no place',
}

/** Hears why the poses of one label are turned down, and keeps the reason of the pose that came nearest to being taken. */
export class Refusals {
  reason: Reason | undefined

  /** False, so that a test can end with it. */
  note(reason: Reason): false {
    if (reason !== this.reason && (!this.reason || REASONS.indexOf(reason) > REASONS.indexOf(this.reason))) {
      this.reason = reason
    }
    return false
  }
}
