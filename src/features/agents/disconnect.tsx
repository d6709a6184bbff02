import { useState, type ReactNode } from 'react';
import type { OAuthSession } from '../../api/shapes.ts';
import type { Inventory } from '../../contract/key-inventory.ts';
import type { OwnerAction, Work } from '../../contract/owner-action.tsx';
import type { Owner } from '../../contract/owner-operations.ts';
import { sessionName } from '../../contract/signers.ts';
import { disconnectOutcome } from '../../contract/stop/closing-words.tsx';
import { stopAgents } from '../../contract/stop/stop-agents.ts';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { useIntent, useResume, type Intent } from '../../session/cut-short.tsx';
import { useAccount } from '../../session/session.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/format.ts';

interface Disconnect {
  /** Opens the dialog for this agent or app. */
  disconnect: (session: OAuthSession) => void;
  /** For the page to place. */
  dialog: ReactNode;
}

function intentFor({ id }: OAuthSession, name: string): Intent {
  return { name, input: [id], notDone: 'Disconnecting was not finished, so the agent may still record.' };
}

export function useDisconnect({ agents, signerOf }: Inventory, ownerAction: OwnerAction): Disconnect {
  const organisation = { account: useAccount(), ownerPublicKey: useOwnerKey() };
  // An app has no key to revoke, so it needs a confirmation and no unlock.
  const [app, setApp] = useState<OAuthSession>();

  const nameOf = (session: OAuthSession): string => sessionName(session, signerOf);

  function workFor(session: OAuthSession): Work<Owner | null> {
    return {
      intent: intentFor(session, 'disconnect'),
      async run(owner, report) {
        const findings = await stopAgents({ ...organisation, sessions: [session] }, owner, report);
        return disconnectOutcome(session, <Name>{nameOf(session)}</Name>, findings);
      },
    };
  }

  function disconnect(session: OAuthSession): void {
    const { signingKey } = session;
    if (!signingKey) return setApp(session);
    ownerAction.startStop({
      ...workFor(session),
      title: `Disconnect ${nameOf(session)}?`,
      what: <p>It stops recording at once. What it has recorded stays valid.</p>,
      whatIsSigned: (
        <p>
          Unlocking also revokes its key, <code>{fingerprint(signingKey)}</code>.
        </p>
      ),
      action: 'disconnect',
      destroys: true,
      skip: { withKeys: 'Disconnect without revoking its key', withoutKeys: 'Disconnect now' },
    });
  }

  function resume(wantedId?: string): void {
    const { sessions = [], apps = [] } = agents.data ?? {};
    const session = [...sessions, ...apps].find(({ id }) => id === wantedId);
    if (session) disconnect(session);
  }
  useIntent(app && intentFor(app, 'confirm disconnect'));
  useResume('disconnect', resume, agents.isSuccess);
  useResume('confirm disconnect', resume, agents.isSuccess);

  const dialog = app && (
    <ConfirmDialog
      title={`Disconnect ${nameOf(app)}?`}
      confirm="Disconnect now"
      danger
      onConfirm={async () => ownerAction.startWithoutKeys(workFor(app))}
      onClose={() => setApp(undefined)}
    >
      <p>It loses its access at once.</p>
    </ConfirmDialog>
  );
  return { disconnect, dialog };
}
