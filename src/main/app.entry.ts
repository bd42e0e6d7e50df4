import { app } from 'electron'
import { createWindow } from './window/create-window'

app.on('window-all-closed', () => app.quit())
void app.whenReady().then(createWindow)
