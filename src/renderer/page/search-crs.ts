import { send } from '../bridge'
import type { Option } from '../controls/select'
import { activeFrame } from '../sheet/state/active-frame'

export const CRS_PROMPT = 'Search by name, place or code'

/** For a layer's file, or without a layer for the active frame. */
export function crsSearchFor(layerId?: string): (query: string) => Promise<Option<string>[]> {
  return async (query) => {
    const choices = (await send('searchCrs', { query, layerId, frameId: activeFrame()?.id })) ?? []
    return choices.map(({ code, name, area }) => ({
      value: code,
      label: name,
      detail: isCode(code) ? `${code} · ${area}` : area,
    }))
  }
}

/** As opposed to a PROJ string. */
export function isCode(crs: string): boolean {
  return /^\w+:\d+$/.test(crs)
}

export const searchFrameCrs = crsSearchFor()
