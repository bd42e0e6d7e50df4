import { useLayoutEffect, useRef, type ReactNode } from 'react'
import { sampleLook, type Look } from '../../shared/compose/resolve-styles'
import type { Part, Pictogram } from '../../shared/document/schema/symbol'
import { drawSwatch } from '../../shared/drawing/symbols/draw-swatch'
import { inkReachOf } from '../../shared/drawing/symbols/draw-symbols'
import { growBox, type Box, type GeometryKind } from '../../shared/geo/geometry'
import { writeNumber } from '../controls/read-number'
import { GlyphStore } from '../sheet/paint/glyph-store'
import { paintItems } from '../sheet/paint/paint-items'
import { useWorkspace } from '../store'
import { usualSymbol } from './parts'
import './styles.css'

type Size = [width: number, height: number]

/** Pixels to a point: enlarged, so that a small symbol shows its shape. */
const ENLARGEMENT = 1.8
/** Pixels of paper that stay clear round a symbol. */
const MARGIN = 1.5
const PREVIEW_ENLARGEMENT = 4
const PREVIEW_SIZE: Size = [250, 54]
/** At this many pixels to a point, the screen shows a symbol at about its printed size. */
const LIFE_SIZE = 96 / 72

interface SwatchProps {
  kind: GeometryKind
  symbol: Part[]
  /** In pixels. */
  size?: Size
  /** In the place of the project's. */
  pictograms?: Record<string, Pictogram>
}

/** A symbol on a scrap of paper, which is white in either theme. One that is too large for it is drawn smaller. */
export function Swatch({ kind, symbol, size = [24, 18], pictograms }: SwatchProps): ReactNode {
  const look = useLook(kind, usualSymbol(symbol, kind), pictograms)
  return <Painting kind={kind} look={look} size={size} scale={ENLARGEMENT} />
}

/** The symbol enlarged, as a feature has it that has the part `example`. */
export function Preview({ kind, symbol, example }: SwatchProps & { example?: Part }): ReactNode {
  const look = useLook(kind, usualSymbol(symbol, kind, example))
  // An outline must leave room to see the area within it.
  const room = (PREVIEW_SIZE[1] / 2 - MARGIN) / (kind === 'polygon' ? 2 : 1)
  const scale = Math.min(PREVIEW_ENLARGEMENT, room / inkReachOf(look))
  return (
    <div className="symbol-preview" role="img" aria-label="Preview of the symbol">
      <Painting kind={kind} look={look} size={PREVIEW_SIZE} scale={scale} />
      <span className="row-count">×{writeNumber(scale / LIFE_SIZE, 1)}</span>
    </div>
  )
}

function useLook(kind: GeometryKind, symbol: Part[], pictograms?: Record<string, Pictogram>): Look {
  const known = useWorkspace(({ project }) => project?.pictograms)
  return sampleLook(symbol, kind, pictograms ?? known ?? {})
}

/** It is drawn and painted by the same functions as the sheet. */
function Painting(props: { kind: GeometryKind; look: Look; size: Size; scale: number }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const painted = useRef('')
  useLayoutEffect(() => {
    const asked = JSON.stringify([props, devicePixelRatio])
    if (!canvas.current || asked === painted.current) return
    painted.current = asked
    const { kind, look, size, scale } = props
    canvas.current.width = Math.round(size[0] * devicePixelRatio)
    canvas.current.height = Math.round(size[1] * devicePixelRatio)
    // A list has hundreds of these, which would each hold a texture if they were painted by the graphics card.
    const context = canvas.current.getContext('2d', { willReadFrequently: true })!
    const visible: Box = [0, 0, size[0] / scale, size[1] / scale]
    const surface = { context, scale: scale * devicePixelRatio, left: 0, top: 0, visible }
    paintItems(surface, drawSwatch(kind, look, growBox(visible, -MARGIN / scale)), new GlyphStore())
  })
  return <canvas ref={canvas} className="swatch" style={{ width: props.size[0], height: props.size[1] }} aria-hidden />
}
