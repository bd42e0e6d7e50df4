// The kernel's entry points. The kernel is AssemblyScript: scripts/compile-kernel.ts makes WebAssembly of it, which runs at
// full speed from the start and is compiled once for all threads. Each function says which arrays it receives and sends.
import { receive, receiveSites, send } from './host'
import { onionPeels } from './onion/onion'
import { Solution } from './problem'
import { Random } from './random'
import { evolveTile } from './search/evolution'
import { repairSheet } from './search/repair'
import { Settings } from './search/settings'
import { Passes } from './sheet/passes'
import { Sheet } from './sheet/sheet'
import { Tile } from './sheet/tile'

let passes: Passes | null = null

/** Receives a sheet, and keeps it for the five functions that follow. */
export function openSheet(): void {
  passes = new Passes(Sheet.receive())
}

export function placedCount(): i32 {
  return passes!.sheet.placed
}

/** Plans a pass over all movable sites, or over the unsettled. Sends, for each tile, the tiles that it waits for. */
export function planPass(isSearch: bool, tileSize: i32, stream: u32): void {
  const plans = passes!.plan(isSearch, tileSize, new Random(stream))
  for (let index = 0; index < plans.length; index++) send(StaticArray.fromArray(plans[index].waitsFor))
}

/** Sends a tile of the pass. */
export function cutTile(index: i32): void {
  passes!.cut(index).send()
}

/** Receives the solution of a tile of the pass. */
export function pasteTile(index: i32): void {
  passes!.paste(index, Solution.receive(passes!.movableIn(index)))
}

export function sendSolution(): void {
  passes!.sheet.solution.send()
}

/** Receives settings and a tile, and sends its solution. `work` is in looks at a box for each label in conflict. */
export function solveTile(work: f64, stream: u32): void {
  const settings = Settings.receive()
  evolveTile(Tile.receive(), settings, new Random(stream), work, false).send()
}

/** Receives settings, a sheet, the sites that changed and the boxes that they freed. Sends the sheet's solution. */
export function repair(stream: u32): void {
  const settings = Settings.receive()
  const sheet = Sheet.receive()
  repairSheet(sheet, receiveSites(sheet.problem.sites.count), receive<f64>(), settings, new Random(stream))
  sheet.solution.send()
}

/** Receives the x and the y of some sites, and sends their onion. */
export function peelOnion(): void {
  const x = receive<f64>()
  const onion = onionPeels(x, receive<f64>(x.length))
  send(onion.order)
  send(StaticArray.fromArray(onion.firstSite))
  send(onion.peel)
  send(onion.outward)
  send(onion.innerAngle)
}
