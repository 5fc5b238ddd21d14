import { expect, test, vi } from 'vitest';
import { effectScope, nextTick, shallowRef } from 'vue';
import { useAnswer } from '../../../renderer/app/use-answer';

// Notices need a window.
vi.mock('../../../renderer/app/notices', () => ({ reportError: vi.fn() }));

/** Question 1 is being answered, and 2 and 3 have come since. */
async function withQuestionsWaiting() {
  const question = shallowRef(1);
  const asked: number[] = [];
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const scope = effectScope();
  const answer = scope.run(() =>
    useAnswer(
      () => question.value,
      (number) => (asked.push(number), released.then(() => number * 10)),
    ),
  )!;
  for (const number of [2, 3]) {
    question.value = number;
    await nextTick();
  }
  const finish = () => (release(), expect.poll(() => answer.isBusy).toBe(false));
  return { asked, answer, scope, finish };
}

test('of the questions that came meanwhile, only the newest is asked', async () => {
  const { asked, answer, finish } = await withQuestionsWaiting();
  await finish();
  expect({ asked, value: answer.value }).toEqual({ asked: [1, 3], value: 30 });
});

test('nothing more is asked once the component has closed', async () => {
  const { asked, scope, finish } = await withQuestionsWaiting();
  scope.stop();
  await finish();
  expect(asked).toEqual([1]);
});
