import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { supportsFeature } from '../../api/shapes.ts';
import { useConfig, useIsOffered } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Loading } from '../../ui/notice.tsx';
import styles from './agents.module.css';
import { APPS, type AppName } from './app-steps.tsx';

const ADDRESS_PLACEHOLDER = 'THE-ADDRESS';
const APP_NAMES = Object.keys(APPS) as AppName[];

/** A server without the consent page shows Witnium's own signing page, which takes only the unencrypted file. */
function WitniumsPageSteps(): ReactNode {
  const account = useAccount();
  // Nothing tells the dashboard whose signing page a server uses. One that does not report the contract probably uses its own.
  const probablyHasOwnPage = !supportsFeature(account, 'keyChanges') && !account.loadError?.retryable;
  return (
    <details open={probablyHasOwnPage}>
      <summary>If Witnium asks you for a recovery file</summary>
      <ol className={styles.steps}>
        <li>
          Open <Link to="/backup">Backup</Link>, choose “Export version 1 file” and unlock. This file holds your keys
          unencrypted.
        </li>
        <li>
          On Witnium’s page, choose the exported file as the recovery file, and sign. If the page has no field for it,
          tell whoever runs this dashboard.
        </li>
        <li>
          <strong>Delete the exported file at once</strong>, from your downloads and from the bin. Anyone who finds it
          can sign for your organisation for good. Keep your ordinary recovery file.
        </li>
      </ol>
    </details>
  );
}

export function ConnectAgent({ onClose }: { onClose: () => void }): ReactNode {
  const { data: config, isPending } = useConfig();
  const offersExport = useIsOffered('unencryptedExport');
  const [chosen, setChosen] = useState<AppName>('claude.ai');
  const Steps = APPS[chosen];
  return (
    <Dialog title="Connect an agent" onClose={onClose}>
      <fieldset className={styles.apps} aria-label="App">
        {APP_NAMES.map((name) => (
          <label key={name}>
            <input type="radio" name="app" checked={name === chosen} onChange={() => setChosen(name)} />
            {name}
          </label>
        ))}
      </fieldset>
      {config?.mcpUrl === undefined && !isPending && (
        <p>
          Ask whoever runs this dashboard for your address for agents, and use it in place of {ADDRESS_PLACEHOLDER}.
        </p>
      )}
      {isPending ? <Loading /> : <Steps url={config?.mcpUrl ?? ADDRESS_PLACEHOLDER} />}
      <Muted>You can approve only in the browser that the app opens, so that browser needs your keys.</Muted>
      {offersExport && <WitniumsPageSteps />}
      <Row>
        <Button onClick={onClose}>Close</Button>
      </Row>
    </Dialog>
  );
}
