import { useEffect, useState, type ReactNode } from 'react'
import type { Point } from '../../shared/geo/geometry'
import { send } from '../bridge'
import { Button } from '../controls/button'
import { useRemembered } from '../remembered'
import { useSheetStore } from '../sheet/state/sheet-store'

/** Between two readings. The eye follows no faster, and a drag should have the machine to itself. */
const PAUSE_MS = 100

type Place = { lonLat: Point | null; map: Point }

/** Where the pointer is, or last was. A press changes between degrees and the numbers of the sheet's own system. */
export function PointerPosition(): ReactNode {
  const [inDegrees, setInDegrees] = useRemembered<boolean>('coordinates in degrees', true)
  const place = usePointerPlace()
  if (!place) return null
  const { lonLat, map } = place
  const decimals = Math.max(...map.map(Math.abs)) > 720 ? 0 : 4
  return (
    <span className="coordinates" role="group" aria-label="Coordinates">
      <Button look="quiet" hint="Change between degrees and map units" onPress={() => setInDegrees(!inDegrees)}>
        {inDegrees && lonLat
          ? `${degrees(lonLat[1], 'NS')}, ${degrees(lonLat[0], 'EW')}`
          : map.map((value) => value.toFixed(decimals)).join(', ')}
      </Button>
    </span>
  )
}

function degrees(angle: number, sides: string): string {
  return `${Math.abs(angle).toFixed(4)}° ${sides[angle < 0 ? 1 : 0]}`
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
