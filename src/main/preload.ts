import { contextBridge } from 'electron'

contextBridge.exposeInMainWorld('shallot', { platform: process.platform })
