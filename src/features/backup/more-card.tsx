import { FileLock, FileUp, LockOpen, Trash2, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useUnlock } from '../../custody/unlock.tsx';
import { useIsOffered } from '../../session/config.ts';
import { Button, buttonClass, LinkButton } from '../../ui/button.tsx';
import { Card, Muted, type Children } from '../../ui/layout.tsx';
import { Item, List } from '../../ui/list.tsx';
import type { StoredVault } from '../../vault/storage.ts';
import { ExportCleartext } from './export-cleartext.tsx';
import { RemoveKeys } from './remove-keys.tsx';

function Tool({
  icon: Icon,
  title,
  action,
  children,
}: Children & { icon: LucideIcon; title: string; action: ReactNode }): ReactNode {
  return (
    <Item icon={<Icon />} actions={action}>
      <h3>{title}</h3>
      <Muted>{children}</Muted>
    </Item>
  );
}

export function MoreCard({
  vault,
  isAccountsVault,
}: {
  vault: StoredVault | undefined;
  isAccountsVault: boolean;
}): ReactNode {
  const offersExport = useIsOffered('unencryptedExport');
  const unlock = useUnlock();
  const [isRemoving, setRemoving] = useState(false);

  async function askToRemove({ record }: StoredVault): Promise<void> {
    const what = <p>You are not signed in to this organisation, so show first that these keys are yours.</p>;
    if (isAccountsVault || (await unlock({ title: 'Open these keys first', action: 'continue', what, record })))
      setRemoving(true);
  }

  return (
    <Card title="More">
      <List>
        <Tool
          icon={FileLock}
          title="Recover without Witnium"
          action={
            <a className={buttonClass()} href={`${import.meta.env.BASE_URL}recover.html`} download="recover.html">
              Save recover.html
            </a>
          }
        >
          A page that opens your backup or kits on any computer, with no network. A full backup includes it.
        </Tool>
        {vault && (
          <>
            <Tool
              icon={FileUp}
              title="Use another copy"
              action={<LinkButton to="/restore">Restore from a file</LinkButton>}
            >
              You see what would go, and what would come back, before anything is replaced.
            </Tool>
            {offersExport && (
              <Tool icon={LockOpen} title="Unencrypted export" action={<ExportCleartext record={vault.record} />}>
                Witnium’s own signing page takes only this older format.
              </Tool>
            )}
            <Tool
              icon={Trash2}
              title="Leave this browser"
              action={
                <Button variant="danger" onClick={() => void askToRemove(vault)}>
                  Remove keys from this browser
                </Button>
              }
            >
              Signing out keeps your keys here. This deletes them.
            </Tool>
          </>
        )}
      </List>
      {isRemoving && vault && <RemoveKeys vault={vault} onClose={() => setRemoving(false)} />}
    </Card>
  );
}
