import type { RequestReply } from '../../../shared/protocol/requests'
import { send } from '../../bridge'
import { createForProject } from '../../store'
import { coalesced } from './edit-sheet'
import { useSheetStore } from './sheet-store'

export type LabelDetails = NonNullable<RequestReply<'describeLabel'>> & { key: string }

/** What the workspace knows of the first selected label. It follows a moment after the selection. */
export const useLabelDetails = createForProject<{ details: LabelDetails | null }>({ details: null })

export function detailsOf(key: string): LabelDetails | null {
  const { details } = useLabelDetails.getState()
  return details?.key === key ? details : null
}

export const refreshLabelDetails = coalesced(async () => {
  const [key] = useSheetStore.getState().selection
  const description = key === undefined ? null : await send('describeLabel', { key })
  useLabelDetails.setState({ details: description ? { ...description, key } : null })
})
