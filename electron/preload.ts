import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CALLS, CHANNELS, type Bridge } from '@shared/ipc/contract';

const bridge: Bridge = {
  call: (name, input) =>
    Object.hasOwn(CALLS, name)
      ? ipcRenderer.invoke(CHANNELS.call, name, input)
      : Promise.reject(new Error('No such request.')),
  drop: (files) =>
    ipcRenderer.invoke(CHANNELS.drop, files.map((file) => webUtils.getPathForFile(file as File)).filter(Boolean)),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_event, name, payload) => listener(name, payload)),
};

contextBridge.exposeInMainWorld('cuewright', bridge);
