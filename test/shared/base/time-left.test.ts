import { expect, test } from 'vitest';
import { timeLeftTeller } from '@shared/base/time-left';

test('time left is told once there is something to go by, however late the work began', () => {
  const tell = timeLeftTeller();
  const reports = [tell(0.25, 60_000), tell(0.26, 60_010), tell(0.26, 64_000), tell(0.5, 66_000), tell(1, 80_000)];
  expect(reports).toEqual(['', '', '5 minutes left', '12 seconds left', '']);
});
