import type { SaveAnswer } from '../../shared/protocol/ipc'
import { askDesktop } from '../bridge'
import { Button } from '../controls/button'
import { Dialog, showDialog } from '../controls/dialog'

export function askToSave(name: string): void {
  void showDialog((close) => {
    const answer = (answer: SaveAnswer) => () => {
      close()
      void askDesktop('answerSave', { answer })
    }
    return (
      <Dialog
        title={`Save the changes to ${name}?`}
        isAlert
        onClose={answer('cancel')}
        actions={
          <>
            <Button onPress={answer('discard')}>Don’t save</Button>
            <span className="spring" />
            <Button onPress={answer('cancel')}>Cancel</Button>
            <Button look="primary" autoFocus onPress={answer('save')}>
              Save
            </Button>
          </>
        }
      >
        <p>If you do not, they will be lost.</p>
      </Dialog>
    )
  })
}
