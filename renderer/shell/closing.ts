import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { commitField } from '../app/focus';
import { useJobs } from '../app/jobs';
import { kindOf, type Page } from '../app/pages';
import { useWorkspace } from '../app/workspace';

async function mayClose(tab: Page): Promise<boolean> {
  if (!tab.edited) return true;
  useWorkspace().front = tab;
  const choice = await ask({
    title: `Save your edits to ${tab.place.name}?`,
    message: 'They will be lost if you close it without saving.',
    choices: ['Don’t Save', 'Save'],
  });
  return choice === 'Save' ? kindOf(tab).save(tab) : choice !== undefined;
}

export async function closeTab(tab: Page): Promise<void> {
  if (await mayClose(tab)) await useWorkspace().remove(tab);
}

let isClosing = false;

/** Nothing is discarded until every question has been answered, so cancelling the last keeps them all. */
export async function closeWindow(): Promise<void> {
  if (isClosing) return;
  isClosing = true;
  try {
    commitField();
    const workspace = useWorkspace();
    const details = useJobs().running.map(({ title }) => title);
    if (
      details.length > 0 &&
      !(await ask({ title: 'Stop what is still running?', details, choices: ['Stop and Close'] }))
    )
      return;
    for (const tab of workspace.pages) if (!(await mayClose(tab))) return;
    await Promise.all(workspace.pages.map(workspace.remove));
    await call('window.close', {});
  } finally {
    isClosing = false;
  }
}
