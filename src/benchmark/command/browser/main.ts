import { messageOf } from '../../../errors.ts';
import { ROUTES } from '../protocol.ts';
import { send } from './send.ts';

try {
  // Imported here, so that the command also hears of a module that fails to load.
  const { runPlan } = await import('./run-plan.ts');
  await runPlan(await (await fetch(ROUTES.plan)).json());
  await send({ kind: 'done' });
} catch (error) {
  await send({ kind: 'error', text: messageOf(error) });
}
