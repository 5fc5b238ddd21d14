import { app, BrowserWindow } from 'electron';

void app.whenReady().then(() => new BrowserWindow({ title: 'Cuewright' }).loadURL('about:blank'));
