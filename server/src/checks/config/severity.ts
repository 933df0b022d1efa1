import type { Outcome } from '../../hosts/types';
import { atMost, type Severity } from '../../support/severity';

export const severityOf = ({ severity, unconfirmed }: Outcome): Severity =>
  atMost(severity, unconfirmed ? 'warning' : 'error');
