import { send } from '../bridge'
import { Button } from '../controls/button'
import { Dialog, showDialog } from '../controls/dialog'
import { SearchList } from '../controls/search-select'
import { fileName } from '../file-name'
import { withoutFlags } from '../messages'
import { CRS_PROMPT, crsSearchFor } from '../page/search-crs'
import { useWorkspace } from '../store'
import type { LayerProps } from '../styles/change-layer'
import { sourceOfLayer } from './layer-selection'

export function chooseSourceCrs({ layer, data }: LayerProps): Promise<void> {
  return showDialog((close) => (
    <Dialog
      title={`Which coordinate system is ${fileName(sourceOfLayer(layer).path)} in?`}
      width={540}
      onClose={close}
      actions={<Button onPress={close}>Keep its own coordinates</Button>}
    >
      <p>{withoutFlags(data.notices.find(({ topic }) => topic === 'crs')?.message ?? '')}</p>
      <SearchList
        prompt={CRS_PROMPT}
        search={crsSearchFor(layer.id)}
        value={null}
        onChange={(crs) => {
          close()
          void send('changeSource', { layerId: layer.id, crs })
        }}
      />
    </Dialog>
  ))
}

/** Asks, one at a time, about each file that comes in with no coordinate system and with numbers that suggest none. */
export function askAboutUnknownSystems(): void {
  const asked = new Set<string>()
  let asking = Promise.resolve()
  useWorkspace.subscribe(({ project, layers, generation, path }, before) => {
    // A saved project was asked about when its layers were added.
    const isSaved = generation !== before.generation && path !== null
    for (const layer of project?.layers ?? []) {
      const data = layers[layer.id]?.data
      const key = `${generation} ${sourceOfLayer(layer).path} ${layer.member}`
      if (!data || asked.has(key)) continue
      asked.add(key)
      const isUnknown = data.crs.definition === null && data.crs.name === 'Unknown'
      if (isUnknown && !isSaved) asking = asking.then(() => chooseSourceCrs({ layer, data }))
    }
  })
}
