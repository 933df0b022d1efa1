import { hasAgreed, questionFor, recordAgreement } from '../../model/consent';
import type { Context, Handlers } from './context';

export const modelRequests = (context: Context): Handlers<'skillwright/models' | 'skillwright/agree'> => ({
  'skillwright/models': ({ purpose, given }) =>
    (given ? [given] : context.agents()).map(({ id, label }) => ({
      id,
      label,
      question: hasAgreed(id, purpose) ? undefined : questionFor(label, purpose),
    })),
  'skillwright/agree': ({ purpose, id }) => {
    recordAgreement(id, purpose);
    return null;
  },
});
