import { Floats, Ints } from '../arrays'
import { Box, BoxList } from '../box'
import { Random } from '../random'
import { SiteSet } from '../site-set'
import { Sheet } from '../sheet/sheet'
import { cutTile } from '../sheet/tile'
import { evolveTile } from './evolution'
import { Settings } from './settings'

/** Looks at a box for each label in conflict. More finds room a little more often, and lags behind the mouse. */
const WORK = 1500.0

/** Whether any box of one list comes within `room` of any box of the other. */
function meet(a: BoxList, b: BoxList, room: f64): bool {
  const box = new Box()
  for (let own = 0; own < a.count; own++) {
    box.read(a.boxes, own).grow(room, room)
    for (let other = 0; other < b.count; other++) if (box.meetsAt(b.boxes, other)) return true
  }
  return false
}

function takenBy(sheet: Sheet, sites: i32[]): BoxList {
  const list = new BoxList()
  for (let at = 0; at < sites.length; at++) sheet.listTaken(list, sites[at])
  return list
}

/** Boxes that hold all of the sites' forms: far less than its reach, for a river. */
function wantedBy(sheet: Sheet, sites: i32[]): BoxList {
  const problem = sheet.problem
  const forms = problem.forms
  const list = new BoxList()
  for (let at = 0; at < sites.length; at++) {
    for (let form = problem.sites.firstForm[sites[at]]; form < problem.sites.firstForm[sites[at] + 1]; form++) {
      if (forms.slides(form)) list.add(problem.encloseForm(new Box(), sites[at], form))
      else list.addRange(forms.boxes, forms.firstBox[form], forms.firstBox[form + 1])
    }
  }
  return list
}

/** The movable sites for which `boxesOf` comes too near to `boxes`. */
function meeting(sheet: Sheet, boxes: BoxList, boxesOf: (sheet: Sheet, sites: i32[]) => BoxList): i32[] {
  const near = sheet.movableAmong(sheet.withinAny(boxes, sheet.room))
  const sites: i32[] = []
  for (let at = 0; at < near.length; at++) {
    if (meet(boxesOf(sheet, [near[at]]), boxes, 2 * sheet.room)) sites.push(near[at])
  }
  return sites
}

function among(sheet: Sheet, sites: i32[], placed: bool): i32[] {
  const chosen: i32[] = []
  for (let at = 0; at < sites.length; at++) if (sheet.isPlaced(sites[at]) === placed) chosen.push(sites[at])
  return chosen
}

function inTheWayOf(sheet: Sheet, boxes: BoxList): i32[] {
  return among(sheet, meeting(sheet, boxes, takenBy), true)
}

/**
 * Places again the labels that a change displaced and those that could use the room that it freed. The labels in their
 * way may move for them, and no others.
 */
export function repairSheet(sheet: Sheet, changed: Ints, freed: Floats, settings: Settings, random: Random): void {
  const causes = changed.slice<i32[]>()
  const displaced = sheet.movableAmong(causes).concat(inTheWayOf(sheet, takenBy(sheet, causes)))
  const vacated = takenBy(sheet, causes.concat(displaced))
  vacated.addRange(freed, 0, freed.length / 4)
  const members = new SiteSet(sheet.problem.sites.count).addAll(displaced).addAll(meeting(sheet, vacated, wantedBy))
  const core = members.sites.length
  if (!core) return

  const seekers = displaced.concat(among(sheet, members.sites, false))
  const movable = members.addAll(inTheWayOf(sheet, wantedBy(sheet, seekers))).sites
  const tile = cutTile(sheet, movable, core, sheet.around(movable), sheet.extentOf(movable))
  const result = evolveTile(tile, settings, random, WORK, true)
  for (let at = 0; at < movable.length; at++) sheet.set(movable[at], result, at)
}
