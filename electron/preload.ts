import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from '@shared/ipc/channels';
import type { Bridge } from '@shared/ipc/contract';

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(CHANNELS.call, name, input),
  drop: (files) =>
    ipcRenderer.invoke(CHANNELS.drop, files.map((file) => webUtils.getPathForFile(file as File)).filter(Boolean)),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_event, name, payload) => listener(name, payload)),
};

contextBridge.exposeInMainWorld('cuewright', bridge);
