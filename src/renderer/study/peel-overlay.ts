import { create } from 'zustand'
import type { Peels } from '../../shared/protocol/study-requests'
import { request } from '../bridge'
import type { Surface } from '../sheet/paint/surface'
import { addOverlay, redrawSheet } from '../sheet/view/sheet-map'
import { useSheetStore } from '../sheet/state/sheet-store'
import { onAnotherProject } from '../store'

// Neighbouring peels take turns, so that the eye can follow one round.
const COLOURS = ['#c2185b', '#1565c0', '#e67e00']
// The outward arrow, in CSS pixels; but never so long on the page, in points, that a crowded sheet turns to fur.
const ARROW = 16
const LONGEST_ARROW = 14
// Milliseconds for which the labels must rest before the peels are asked for again.
const REST = 200

export const usePeels = create<{ isShown: boolean; peels: Peels | null }>(() => ({ isShown: false, peels: null }))

let hide: (() => void) | undefined

export function togglePeels(): void {
  const isShown = !usePeels.getState().isShown
  usePeels.setState({ isShown, peels: null })
  hide?.()
  hide = isShown ? show() : undefined
}

onAnotherProject(() => usePeels.getState().isShown && togglePeels())

function show(): () => void {
  let timer = setTimeout(refresh)
  const removeOverlay = addOverlay(drawPeels)
  const unsubscribe = useSheetStore.subscribe((state, before) => {
    if (state.labels === before.labels) return
    clearTimeout(timer)
    timer = setTimeout(refresh, REST)
  })
  return () => {
    clearTimeout(timer)
    removeOverlay()
    unsubscribe()
  }
}

async function refresh(): Promise<void> {
  // The empty window has no peels.
  usePeels.setState({ peels: await request('peels').catch(() => null) })
  redrawSheet()
}

function drawPeels({ context, visible }: Surface, pixel: number): void {
  const { peels } = usePeels.getState()
  if (!peels) return
  const { firstSite, x, y, outward } = peels
  const arrow = Math.min(ARROW * pixel, LONGEST_ARROW)
  context.lineWidth = pixel
  for (let peel = 0; peel + 1 < firstSite.length; peel++) {
    context.strokeStyle = COLOURS[peel % COLOURS.length]
    context.globalAlpha = 0.45
    context.beginPath()
    for (let site = firstSite[peel]; site < firstSite[peel + 1]; site++) context.lineTo(x[site], y[site])
    context.closePath()
    context.stroke()

    context.globalAlpha = 1
    context.beginPath()
    for (let site = firstSite[peel]; site < firstSite[peel + 1]; site++) {
      if (x[site] < visible[0] || y[site] < visible[1] || x[site] > visible[2] || y[site] > visible[3]) continue
      const [across, down] = [arrow * Math.cos(outward[site]), arrow * Math.sin(outward[site])]
      const toward = (along: number, aside: number): [number, number] => [
        x[site] + along * across - aside * down,
        y[site] + along * down + aside * across,
      ]
      context.moveTo(x[site], y[site])
      context.lineTo(...toward(1, 0))
      context.moveTo(...toward(0.7, 0.18))
      context.lineTo(...toward(1, 0))
      context.lineTo(...toward(0.7, -0.18))
    }
    context.stroke()
  }
}
