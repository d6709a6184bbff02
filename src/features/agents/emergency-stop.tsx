import { useState, type ReactNode } from 'react';
import { useInventory, type Inventory } from '../../contract/key-inventory.ts';
import { KeyList } from '../../contract/key-list.tsx';
import type { AgentKeyRef } from '../../contract/key-roles.ts';
import { keyState, type KeyState } from '../../contract/key-state.ts';
import type { OwnerAction } from '../../contract/owner-action.tsx';
import { PauseButton, usePauseOp } from '../../contract/pause-control.tsx';
import { emergencyStopOutcome } from '../../contract/stop/closing-words.tsx';
import { areAgentsStopped, areKeysStopped } from '../../contract/stop/findings.ts';
import { stopAgents } from '../../contract/stop/stop-agents.ts';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { count } from '../../lib/count.ts';
import { createStore, type Store } from '../../lib/store.ts';
import { useResume } from '../../session/cut-short.tsx';
import { useAccount, useAccountIfAny } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useWatched } from '../../ui/use-watched.ts';
import styles from './agents.module.css';

const INTENT = { name: 'emergency stop', notDone: 'The emergency stop was not finished, so agents may still record.' };

/** Whether to disconnect apps without a key too. Undefined until the admin has used the box. */
type AppsChoice = Store<{ everyApp?: boolean }>;

/** The listed agents' keys that are not revoked yet, and the active keys that this browser remembers as agents'. */
function KeysToRevoke(): ReactNode {
  const { agents, memory } = useInventory();
  const signingKeys = useAccountIfAny()?.signingKeys ?? [];
  const stateOf = (key: string): KeyState => keyState({ signingKeys }, key);
  const listed = (agents.data?.sessions ?? []).map(({ signingKey }) => signingKey);
  const remembered = [...(memory?.agents.keys() ?? [])];
  const publicKeys = new Set([
    ...listed.filter((key) => stateOf(key) !== 'revoked'),
    ...remembered.filter((key) => stateOf(key) === 'active'),
  ]);
  const keys: AgentKeyRef[] = [...publicKeys].map((publicKey) => ({ publicKey }));
  return (
    <>
      <p>Unlocking also revokes every agent’s key{keys.length > 0 ? '. So far, these are:' : '.'}</p>
      <KeyList keys={keys} />
    </>
  );
}

/** This reads the inventory itself, so that the open dialog follows what arrives or changes behind it. */
function Summary({ choice }: { choice: AppsChoice }): ReactNode {
  const { agents } = useInventory();
  const { everyApp } = useWatched(choice);
  const apps = agents.error ? undefined : agents.data?.apps;
  return (
    <>
      <p>
        Every agent is disconnected at once, and so is any that connects before the stop has finished. Approvals that
        are waiting in this browser are cancelled. What agents have recorded stays valid.
      </p>
      {agents.error && (
        <p>The list of agents cannot be read just now. Until it can, the stop uses the keys that this browser knows.</p>
      )}
      {/* Once the box has been used it stays, even if the apps leave the list, so that no hidden tick can take effect. */}
      {(apps?.length !== 0 || everyApp !== undefined) && (
        <label className={styles.choice}>
          <input
            type="checkbox"
            checked={everyApp ?? false}
            onChange={({ target }) => choice.update({ everyApp: target.checked })}
          />
          Also disconnect {apps?.length ? count(apps.length, 'app') : 'any apps'} without a key
        </label>
      )}
    </>
  );
}

interface EmergencyStop {
  /** It works whatever the list says, because agents' keys can be revoked without it. */
  button: ReactNode;
  /** Offers a pause from the moment that agents cannot be disconnected. */
  pauseAdvice: ReactNode;
}

export function useEmergencyStop({ agents }: Inventory, ownerAction: OwnerAction): EmergencyStop {
  const organisation = { account: useAccount(), ownerPublicKey: useOwnerKey() };
  const [isAccessStuck, setIsAccessStuck] = useState(false);
  const hasKeys = Boolean(useVault().data);
  const canPause = usePauseOp('pause') !== undefined && hasKeys;

  function start(): void {
    const choice: AppsChoice = createStore({});
    const goal = { ...organisation, sessions: agents.data?.sessions, everyAgent: true };
    ownerAction.startStop({
      intent: INTENT,
      title: 'Stop every agent?',
      what: <Summary choice={choice} />,
      whatIsSigned: <KeysToRevoke />,
      action: 'stop every agent',
      destroys: true,
      skip: { withKeys: 'Disconnect without revoking keys', withoutKeys: 'Disconnect now' },
      async run(owner, report) {
        const onAccessStuck = (): void => setIsAccessStuck(true);
        const findings = await stopAgents({ ...goal, ...choice.read(), onAccessStuck }, owner, report);
        const hasRevokedAll = findings.access !== undefined && areKeysStopped(findings.keys);
        if (hasRevokedAll || areAgentsStopped(findings)) setIsAccessStuck(false);
        return emergencyStopOutcome(findings);
      },
    });
  }
  useResume(INTENT.name, start);

  return {
    button: (
      <Button variant="danger" disabled={ownerAction.isUnderWay(INTENT.name)} onClick={start}>
        Emergency stop
      </Button>
    ),
    pauseAdvice: isAccessStuck && canPause && (
      <Notice
        tone="warn"
        title="Witnium is not disconnecting agents."
        action={<PauseButton ownerAction={ownerAction} />}
      >
        Revoking their keys can take a minute or two each. Pausing stops them all in one step.
      </Notice>
    ),
  };
}
