import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { installFeatures } from './app/feature';
import { reportError } from './app/notices';
import { start } from './shell/start';
import { FEATURES } from './features';
import AppShell from './shell/AppShell.vue';

const app = createApp(AppShell).use(createPinia());
app.config.errorHandler = reportError;
window.addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
installFeatures(FEATURES);
void start(() => app.mount('#app'));
