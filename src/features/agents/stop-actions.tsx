import { useState, type ReactNode } from 'react';
import type { Account, AgentSession, OAuthSession } from '../../api/shapes.ts';
import { useInventory, type Inventory } from '../../contract/key-inventory.ts';
import { KeyList } from '../../contract/key-list.tsx';
import type { AgentKeyRef } from '../../contract/key-roles.ts';
import { keyState, type KeyState } from '../../contract/key-state.ts';
import type { OwnerAction, OwnerActionSpec } from '../../contract/owner-action.tsx';
import type { Owner } from '../../contract/owner-operations.ts';
import { disconnectOutcome, emergencyStopOutcome } from '../../contract/stop/closing-words.tsx';
import { stopAgents } from '../../contract/stop/stop-agents.ts';
import { agentName } from '../../session/agent-words.ts';
import type { Intent } from '../../session/cut-short.tsx';
import { useAccountIfAny } from '../../session/session.ts';
import { count } from '../../lib/count.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/format.ts';
import styles from './agents.module.css';

type StopAction = OwnerActionSpec<Owner | null>;

/** Whose agents the screen shows. */
interface Organisation {
  account: Account;
  ownerPublicKey: string | undefined;
}

function disconnectIntent({ id }: OAuthSession): Intent {
  return { name: 'disconnect', input: [id], notDone: 'Disconnecting was not finished, so the agent may still record.' };
}

export function disconnectAction(organisation: Organisation, session: AgentSession): StopAction {
  return {
    intent: disconnectIntent(session),
    title: 'Disconnect this agent?',
    what: (
      <p>
        “<Name>{agentName(session.clientName)}</Name>” loses its access at once. If you unlock, your owner key also
        revokes its key <code>{fingerprint(session.signingKey)}</code>. What it has witnessed stays valid.
      </p>
    ),
    async run(owner, report) {
      return disconnectOutcome(session, await stopAgents({ ...organisation, sessions: [session] }, owner, report));
    },
  };
}

interface DisconnectAppProps {
  organisation: Organisation;
  app: OAuthSession;
  ownerAction: OwnerAction;
  onClose: () => void;
}

/** An app has no key to revoke, so it needs a confirmation and no unlock. */
export function DisconnectAppDialog({ organisation, app, ownerAction, onClose }: DisconnectAppProps): ReactNode {
  async function disconnect(): Promise<void> {
    ownerAction.startWithoutKeys(disconnectIntent(app), async (report) =>
      disconnectOutcome(app, await stopAgents({ ...organisation, sessions: [app] }, null, report)),
    );
  }
  return (
    <ConfirmDialog
      title="Disconnect this app?"
      confirm="Disconnect app"
      danger
      onConfirm={disconnect}
      onClose={onClose}
    >
      <p>
        “<Name>{agentName(app.clientName)}</Name>” loses its access at once. Witnium names no signing key for it, so
        nothing is revoked.
      </p>
    </ConfirmDialog>
  );
}

/** The listed agents' keys that are not revoked yet, and the active keys that this browser remembers as agents'. */
function useKeysToRevoke({ agents, memory }: Inventory): AgentKeyRef[] {
  const signingKeys = useAccountIfAny()?.signingKeys ?? [];
  const stateOf = (key: string): KeyState => keyState({ signingKeys }, key);
  const agentNames = new Map<string, string | null | undefined>();
  for (const { signingKey, clientName } of agents.data?.sessions ?? []) {
    if (stateOf(signingKey) !== 'revoked') agentNames.set(signingKey, clientName);
  }
  for (const [key, { name }] of memory?.agents ?? []) {
    if (stateOf(key) === 'active' && !agentNames.has(key)) agentNames.set(key, name);
  }
  return [...agentNames].map(([publicKey, name]) => ({
    publicKey,
    agent: agentName(name),
    name: memory?.names[publicKey],
  }));
}

/** This reads the inventory itself, so that the open dialog follows what arrives or changes behind it. */
function EmergencyStopSummary({ onIncludeApps }: { onIncludeApps: (include: boolean) => void }): ReactNode {
  const inventory = useInventory();
  const { agents } = inventory;
  const keys = useKeysToRevoke(inventory);
  const apps = agents.error ? undefined : agents.data?.apps;
  // Once the box has been used it stays, even if the apps leave the list, so that no hidden tick can take effect.
  const [hasChosen, setHasChosen] = useState(false);
  return (
    <>
      <p>
        Every agent loses its access. If you unlock, your owner key also revokes every agent’s key. This covers any
        agent that connects before the stop has finished, so keep this tab open. What they have witnessed stays valid.
      </p>
      {agents.error && (
        <p>The list of agents cannot be read just now. Until it can, the stop uses the keys that this browser knows.</p>
      )}
      {keys.length > 0 && <p>So far, these keys would be revoked:</p>}
      <KeyList keys={keys} />
      {(apps?.length !== 0 || hasChosen) && (
        <label className={styles.choice}>
          <input
            type="checkbox"
            onChange={(event) => {
              setHasChosen(true);
              onIncludeApps(event.target.checked);
            }}
          />
          Also disconnect {apps?.length ? count(apps.length, 'app') : 'any apps'} without a signing key
        </label>
      )}
    </>
  );
}

export function emergencyStopAction(organisation: Organisation, shownAgents: OAuthSession[]): StopAction {
  let everyApp = false;
  return {
    intent: { name: 'emergency stop', notDone: 'The emergency stop was not finished, so agents may still record.' },
    title: 'Stop every agent?',
    what: <EmergencyStopSummary onIncludeApps={(include) => (everyApp = include)} />,
    async run(owner, report) {
      const goal = { ...organisation, sessions: shownAgents, everyAgent: true, everyApp };
      return emergencyStopOutcome(await stopAgents(goal, owner, report));
    },
  };
}
