import { askDesktop } from '../bridge'
import { registerCommands } from '../commands/command'
import { Button } from '../controls/button'
import { Dialog, showDialog } from '../controls/dialog'
import { Note } from '../controls/layout'
import { KeysDialog } from './keys-dialog'

async function showAbout(): Promise<void> {
  const version = await askDesktop('version')
  await showDialog((close) => (
    <Dialog title={`Shallot ${version}`} onClose={close} actions={<Button onPress={close}>Close</Button>}>
      <p>Letters print maps. It works offline, and sends nothing anywhere.</p>
      <Note>
        Free software under the MIT licence. The sample is made from Natural Earth (public domain) and GeoNames (CC BY
        4.0). The typeface is Source Sans 3 (SIL Open Font License). Coordinate systems are from the EPSG Dataset (IOGP)
        and Esri. THIRD-PARTY-NOTICES.md, installed with Shallot, has every licence.
      </Note>
    </Dialog>
  ))
}

registerCommands('Help', 10, [
  { id: 'manual', label: 'Manual', keys: ['Shift+F1'], run: () => askDesktop('showManual', { page: '' }) },
  { id: 'first-map', label: 'A first map', run: () => askDesktop('showManual', { page: 'first-map' }) },
  { id: 'keys', label: 'Keys', keys: ['F1'], run: () => showDialog((close) => <KeysDialog onClose={close} />) },
  { id: 'about', label: 'About Shallot', run: showAbout },
])
