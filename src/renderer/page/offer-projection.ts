import type { Point } from '../../shared/geo/geometry'
import { frameOf } from '../../shared/geo/page'
import type { Sheet } from '../../shared/document/schema/sheet'
import { send } from '../bridge'
import { dismissMessage, showMessage, type Message } from '../messages'
import { centreOf } from '../sheet/paint/boxes'
import { useWorkspace } from '../store'
import { looksAskew } from './skew'

/** A projection that was chosen for all of the data seldom suits a part of it. This says so when the map is moved. */
export function offerProjections(): void {
  let offer: Message | null = null
  useWorkspace.subscribe(async ({ project, generation }, before) => {
    const [sheet, was] = [project?.sheet, before.project?.sheet]
    if (sheet === was) return
    const wasOffered = offer !== null && dismissMessage(offer)
    const isSameMap = sheet && generation === before.generation && sheet.crs === was?.crs
    // An offer that was turned down is not made again.
    if (isSameMap && offer && !wasOffered) return
    offer = null
    // A registered grid is the data's own, or the user's choice.
    if (!isSameMap || !sheet.crs || sheet.crs.startsWith('EPSG:') || (sheet.centre === was.centre && !wasOffered))
      return
    if (!(await isAskew(sheet)) || useWorkspace.getState().project?.sheet !== sheet) return
    offer = showMessage('warning', 'The projection was made for another view, so this map is tilted or squeezed.', {
      label: 'Fit the projection',
      run: fitProjection,
    })
  })
}

async function isAskew(sheet: Sheet): Promise<boolean> {
  const frame = frameOf(sheet)
  const [x, y] = centreOf(frame)
  const lonLatOf = async (...point: Point) => (await send('locate', { point }))?.lonLat
  const [middle, above, right, corner] = await Promise.all([
    lonLatOf(x, y),
    lonLatOf(x, y - 1),
    lonLatOf(x + 1, y),
    lonLatOf(frame[0], frame[1]),
  ])
  // With a corner off the globe it is a map of the world, which no projection shows true.
  return Boolean(middle && above && right && corner && looksAskew(middle, above, right))
}

async function fitProjection(): Promise<void> {
  const [fitted] = (await send('searchCrs', { query: '' })) ?? []
  if (fitted) await send('setCrs', { crs: fitted.code })
}
