import { BUNDLED_PRESETS, type BundledPreset } from '../../shared/presets/bundled'
import { askDesktop, request } from '../bridge'
import { registerCommands, type Command } from '../commands/command'
import { showMessage } from '../messages'
import { hasProject, useWorkspace } from '../store'

const isIdle = (): boolean => hasProject() && useWorkspace.getState().task === null

function showNotes(reply: { notes: string[] } | undefined): void {
  if (reply && reply.notes.length > 0) showMessage('warning', reply.notes.join(' '))
}

const applyCommands = (Object.keys(BUNDLED_PRESETS) as BundledPreset[]).map((preset): Command => ({
  id: `preset-${preset}`,
  label: BUNDLED_PRESETS[preset],
  enabled: isIdle,
  run: async () => showNotes(await request('applyPreset', { preset })),
}))

registerCommands('File', 35, [
  {
    id: 'save-look',
    label: 'Save the look as a preset…',
    enabled: isIdle,
    async run() {
      const name = await askDesktop('saveLook')
      if (name !== undefined) showMessage('done', `Saved ${name}.`)
    },
  },
])

registerCommands(
  'File',
  36,
  [
    ...applyCommands,
    {
      id: 'preset-from-file',
      label: 'From a file…',
      enabled: isIdle,
      run: async () => showNotes(await askDesktop('choosePreset')),
    },
  ],
  'Apply a preset',
)
