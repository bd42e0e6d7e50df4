import { Globe, TriangleAlert } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Dialog, DialogTrigger, Popover } from 'react-aria-components'
import { describePosition } from '../../shared/geo/degrees'
import type { Point } from '../../shared/geo/geometry'
import { counted, grouped } from '../../shared/text/phrases'
import { send } from '../bridge'
import { runCommand } from '../commands/command'
import { Button } from '../controls/button'
import { MenuButton } from '../controls/menu-button'
import { withoutFlags } from '../messages'
import { ScaleField } from '../page/scale-field'
import { isCode } from '../page/search-crs'
import { useSheetStore } from '../sheet/state/sheet-store'
import { zoomTo } from '../sheet/view/zoom'
import { useWorkspace } from '../store'
import { showPanel } from '../panels/panels'
import { useRemembered } from '../remembered'
import { useActiveFrame, useActiveMap } from '../sheet/state/active-frame'
import './status-bar.css'

const ZOOMS = [0.5, 1, 2, 4, 8]

export function StatusBar(): ReactNode {
  const generation = useWorkspace((state) => state.generation)
  return (
    <footer className="status-bar" aria-label="Status">
      <LabelCounts />
      <Notices />
      <span className="spring" />
      <PointerPosition key={generation} />
      <ActiveInset />
      <ScaleField label="Map scale" isCramped />
      <Zoom />
      <Projection />
    </footer>
  )
}

/** Says so when the scale and the projection beside it are an inset's. */
function ActiveInset(): ReactNode {
  const frame = useActiveFrame()
  return frame?.box && <bdi className="active-frame">{frame.name}:</bdi>
}

function Zoom(): ReactNode {
  const percent = useSheetStore(({ zoom }) => Math.round(100 * zoom))
  const choices = [
    { label: 'Whole sheet', run: () => runCommand('zoom-to-sheet') },
    null,
    ...ZOOMS.map((zoom) => ({
      label: `${100 * zoom}%`,
      aside: zoom === 1 ? 'as printed' : '',
      run: () => zoomTo(zoom),
    })),
  ]
  return (
    <span className="zoom">
      <MenuButton label={`Zoom ${percent}%`} choices={choices} />
    </span>
  )
}

function Projection(): ReactNode {
  const name = useActiveMap()?.crsName ?? ''
  const crs = useActiveFrame()?.crs
  return (
    <Button
      look="quiet"
      icon={Globe}
      hint={`${name}. Change it in the Sheet panel.`}
      onPress={() => showPanel('sheet')}
    >
      <span className="crs-name">{crs && isCode(crs) ? crs : name}</span>
    </Button>
  )
}

function LabelCounts(): ReactNode {
  const counts = useWorkspace((state) => state.counts)
  const statuses = (['placed', 'pinned', 'hidden', 'unplaced'] as const)
    .filter((status) => status === 'placed' || counts[status] > 0)
    .map((status) => `${grouped(counts[status])} ${status}`)
  return (
    <span className="label-counts" role="group" aria-label="Label counts">
      <strong>{counted(counts.total, 'label')}</strong>
      {`: ${statuses.join(', ')}`}
      {counts.conflicts > 0 && <span className="conflicts">{` · ${grouped(counts.conflicts)} in conflict`}</span>}
    </span>
  )
}

function Notices(): ReactNode {
  const warnings = useWorkspace((state) => state.warnings)
  if (warnings.length === 0) return null
  return (
    <span className="notices-button">
      <DialogTrigger>
        <Button look="quiet" icon={TriangleAlert}>
          {counted(warnings.length, 'notice')}
        </Button>
        <Popover className="popover" placement="top start">
          <Dialog aria-label="Notices">
            <ul className="notices">
              {warnings.map((warning, index) => (
                <li key={index}>{withoutFlags(warning)}</li>
              ))}
            </ul>
          </Dialog>
        </Popover>
      </DialogTrigger>
    </span>
  )
}

/** Between two readings. The eye follows no faster, and a drag should have the machine to itself. */
const PAUSE_MS = 100

type Place = { lonLat: Point | null; map: Point }

/** Where the pointer is, or last was. A press changes between degrees and the numbers of the sheet's own system. */
function PointerPosition(): ReactNode {
  const [inDegrees, setInDegrees] = useRemembered<boolean>('coordinates in degrees', true)
  const place = usePointerPlace()
  if (!place) return null
  const { lonLat, map } = place
  const decimals = Math.max(...map.map(Math.abs)) > 720 ? 0 : 4
  return (
    <span className="coordinates" role="group" aria-label="Coordinates">
      <Button look="quiet" hint="Change between degrees and map units" onPress={() => setInDegrees(!inDegrees)}>
        {inDegrees && lonLat ? describePosition(lonLat) : map.map((value) => value.toFixed(decimals)).join(', ')}
      </Button>
    </span>
  )
}

/** The workspace works it out, since the page does not hold the table of coordinate systems. */
function usePointerPlace(): Place | null {
  const [place, setPlace] = useState<Place | null>(null)
  useEffect(() => {
    let isAsking = false
    let asked: Point | null = null
    async function follow(): Promise<void> {
      const { pointer } = useSheetStore.getState()
      if (isAsking || !pointer || pointer === asked) return
      isAsking = true
      asked = pointer
      setPlace((await send('locate', { point: pointer })) ?? null)
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))
      isAsking = false
      void follow()
    }
    return useSheetStore.subscribe(follow)
  }, [])
  return place
}
