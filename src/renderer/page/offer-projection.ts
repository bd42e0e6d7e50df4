import type { Box, Point } from '../../shared/geo/geometry'
import { frameBoxOf } from '../../shared/geo/page'
import { framesOf, viewOf } from '../../shared/document/page'
import { send } from '../bridge'
import { dismissMessage, showMessage, type Message } from '../messages'
import { centreOf } from '../sheet/paint/boxes'
import { activeFrame } from '../sheet/state/active-frame'
import { useWorkspace } from '../store'
import { looksAskew } from './skew'

/** A projection that was chosen for all of the data seldom suits a part of it. This says so when the map is moved. */
export function offerProjections(): void {
  let offer: Message | null = null
  let offeredFor: string | undefined
  useWorkspace.subscribe(async ({ project, generation }, before) => {
    if (project?.pages === before.project?.pages) return
    const frame = activeFrame()
    const was = before.project && framesOf(before.project).find(({ id }) => id === frame?.id)
    if (frame === was && offeredFor === frame?.id) return
    const wasOffered = offer !== null && dismissMessage(offer)
    const isSameMap = project && frame && was && generation === before.generation && frame.crs === was.crs
    // An offer that was turned down is not made again.
    if (isSameMap && offer && !wasOffered && offeredFor === frame.id) return
    offer = null
    // A registered grid is the data's own, or the user's choice.
    if (!isSameMap || !frame.crs || frame.crs.startsWith('EPSG:')) return
    if (frame.centre === was.centre && !wasOffered) return
    if (!(await isAskew(frame.id, frameBoxOf(viewOf(project, frame)))) || activeFrame() !== frame) return
    offeredFor = frame.id
    offer = showMessage('warning', 'The projection was made for another view, so this map is tilted or squeezed.', {
      label: 'Fit the projection',
      run: () => fitProjection(frame.id),
    })
  })
}

async function isAskew(frameId: string, box: Box): Promise<boolean> {
  const [x, y] = centreOf(box)
  const lonLatOf = async (...point: Point) => (await send('locate', { point, frameId }))?.lonLat
  const [middle, above, right, corner] = await Promise.all([
    lonLatOf(x, y),
    lonLatOf(x, y - 1),
    lonLatOf(x + 1, y),
    lonLatOf(box[0], box[1]),
  ])
  // With a corner off the globe it is a map of the world, which no projection shows true.
  return Boolean(middle && above && right && corner && looksAskew(middle, above, right))
}

async function fitProjection(frameId: string): Promise<void> {
  const [fitted] = (await send('searchCrs', { query: '', frameId })) ?? []
  if (fitted) await send('setCrs', { crs: fitted.code, frameId })
}
