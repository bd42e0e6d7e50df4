import { onDesktopEvent } from '../bridge'
import { offerRecoveries } from './recovery'
import { askToSave } from './save-dialog'
import { showRecentFiles } from './recent-files'

onDesktopEvent((event) => {
  if (event.type === 'askToSave') askToSave(event.name)
  if (event.type === 'recent') showRecentFiles(event.files)
})
void offerRecoveries()
