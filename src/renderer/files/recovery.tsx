import { create } from 'zustand'
import type { Recovery } from '../../shared/protocol/requests'
import { askDesktop } from '../bridge'
import { refreshCommandsOn, registerCommands } from '../commands/command'
import { Button } from '../controls/button'
import { Dialog, showDialog } from '../controls/dialog'
import { Note } from '../controls/layout'

const useRecoveries = create<{ count: number }>(() => ({ count: 0 }))

refreshCommandsOn(useRecoveries)
registerCommands('File', 30.5, [
  {
    id: 'recover',
    label: 'Recover unsaved work…',
    enabled: () => useRecoveries.getState().count > 0,
    run: offerRecoveries,
  },
])

/** Offers what killed runs left, the newest first, for as long as the user discards it. */
export async function offerRecoveries(): Promise<void> {
  for (const recovery of await listRecoveries()) {
    const choice = await askAbout(recovery)
    if (choice) await askDesktop(choice, { id: recovery.id })
    if (choice !== 'discardRecovery') break
  }
  await listRecoveries()
}

async function listRecoveries(): Promise<Recovery[]> {
  const recoveries = (await askDesktop('listRecoveries')) ?? []
  useRecoveries.setState({ count: recoveries.length })
  return recoveries
}

type Choice = 'recover' | 'discardRecovery' | null

function askAbout({ name, path, savedAt }: Recovery): Promise<Choice> {
  const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'short' })
  return new Promise((resolve) =>
    showDialog((close) => {
      const choose = (choice: Choice) => () => {
        close()
        resolve(choice)
      }
      return (
        <Dialog
          title={`Recover your work on ${name}?`}
          isAlert
          onClose={choose(null)}
          actions={
            <>
              <Button onPress={choose('discardRecovery')}>Discard it</Button>
              <span className="spring" />
              <Button onPress={choose(null)}>Not now</Button>
              <Button look="primary" autoFocus onPress={choose('recover')}>
                Recover
              </Button>
            </>
          }
        >
          <p>Shallot ended before it was saved, and kept a copy on {when}.</p>
          {path && <Note>{path} stays as it is until you save.</Note>}
        </Dialog>
      )
    }),
  )
}
