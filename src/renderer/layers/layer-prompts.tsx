import { useState, type ReactNode } from 'react'
import type { Layer } from '../../shared/document/schema/layer'
import type { LayerState } from '../../shared/protocol/workspace-state'
import { askDesktop, send } from '../bridge'
import { Button } from '../controls/button'
import { fileName } from '../file-name'
import { MessageCard } from '../panels/message-card'
import { withoutFlags } from '../messages'
import { useWorkspace } from '../store'
import { chooseSourceCrs } from './crs-dialog'
import { chooseEncoding } from './encoding-dialog'
import { sourceOfLayer } from './layer-selection'

/** More would crowd out the sheet. The next one shows when one is dealt with. */
const MOST_SHOWN = 2

/** Something about a layer's file that is for the user to decide. */
export interface Prompt {
  topic: string
  tone: 'warning' | 'error'
  text: string
  actions: Record<string, () => unknown>
}

export function promptsOf(layer: Layer, { data, problem, goneFromDisk, changedOnDisk }: LayerState): Prompt[] {
  const layerId = layer.id
  const file = fileName(sourceOfLayer(layer).path)
  const relink = { 'Relink…': () => askDesktop('relink', { layerId }) }
  const reload = { Reload: () => send('reloadLayer', { layerId }) }
  if (changedOnDisk) {
    return [{ topic: 'changed', tone: 'warning', text: `${file} has changed on disk.`, actions: reload }]
  }
  if (!data) return [{ topic: 'unread', tone: 'error', text: withoutFlags(problem ?? ''), actions: relink }]

  const prompts: Prompt[] = []
  const warn = (topic: string, text: string, actions: Prompt['actions']) =>
    prompts.push({ topic, tone: 'warning', text, actions })
  if (goneFromDisk) warn('gone', `${file} is no longer in its folder; the sheet shows it as it was read.`, relink)
  if (data.crs.definition === null) {
    const text = data.notices.find(({ topic }) => topic === 'crs')?.message ?? `${file} is in no known system.`
    warn('crs', withoutFlags(text), { 'Choose…': () => chooseSourceCrs({ layer, data }) })
  }
  const [guess] = data.encoding?.guessed ? data.encoding.choices : []
  if (guess) {
    warn(
      'encoding',
      `The encoding of ${file} is a guess. Do these read right? ${guess.samples.slice(0, 3).join(', ')}`,
      {
        Yes: () => send('changeSource', { layerId, encoding: guess.name }),
        'No, choose…': () => chooseEncoding({ layer, data }),
      },
    )
  }
  return prompts
}

export function PromptButtons({ actions }: Pick<Prompt, 'actions'>): ReactNode {
  return Object.entries(actions).map(([label, run]) => (
    <Button key={label} onPress={run}>
      {label}
    </Button>
  ))
}

/** Bars above the sheet. One that is dismissed stays away for as long as its cause lasts. */
export function LayerPrompts(): ReactNode {
  const layers = useWorkspace((state) => state.project?.layers) ?? []
  const states = useWorkspace((state) => state.layers)
  const generation = useWorkspace((state) => state.generation)
  const [dismissed, setDismissed] = useState<string[]>([])

  const prompts = layers.flatMap((layer) =>
    (states[layer.id] ? promptsOf(layer, states[layer.id]) : []).map((prompt) => ({
      ...prompt,
      key: `${generation} ${layer.id} ${prompt.topic}`,
    })),
  )
  const lasting = dismissed.filter((key) => prompts.some((prompt) => prompt.key === key))
  if (lasting.length < dismissed.length) setDismissed(lasting)

  return prompts
    .filter(({ key }) => !dismissed.includes(key))
    .slice(0, MOST_SHOWN)
    .map(({ key, tone, text, actions }) => (
      <MessageCard key={key} tone={tone} text={text} onDismiss={() => setDismissed([...dismissed, key])}>
        <PromptButtons actions={actions} />
      </MessageCard>
    ))
}
