import type { Artifact } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';
import type { Fetched } from './fetch';
import { itemsIn, oneOfEachName } from './items';
import { isOffer, offerOf } from './offers';
import { requireAdoption } from './records';
import { harmsIn } from './review/report';
import type { Risk } from './review/sign';

export interface Listed {
  kind: string;
  name: string;
  description: string;
  source: string;
  /** Absent if it cannot be adopted. */
  risk?: Risk;
  /** Why it is high risk, or cannot be adopted. */
  reasons: string[];
  isNested: boolean;
}

/** Says where an update would fetch from, without fetching. */
export function listAdopted(workspace: Workspace, artifact: Artifact): Listed {
  const { name, source } = requireAdoption(workspace, artifact).record;
  return { kind: artifact.kind, name, description: '', source, reasons: [], isNested: false };
}

/** All that can be picked from a source, each rated by itself. Closes the source. */
export async function listSource(workspace: Workspace, fetched: Fetched): Promise<Listed[]> {
  try {
    const items = await itemsIn(fetched);
    const listed: Listed[] = [];
    for (const item of oneOfEachName(items)) {
      const outcome = await offerOf(workspace, fetched, item, { items });
      listed.push({
        kind: item.kind,
        name: item.name,
        description: item.document.frontmatter.text('description') ?? '',
        source: fetched.source,
        isNested: item.holder !== undefined,
        ...(isOffer(outcome)
          ? { risk: outcome.risk, reasons: harmsIn(outcome.signs) }
          : { reasons: [outcome.reason] }),
      });
    }
    return listed;
  } finally {
    await fetched.close();
  }
}
