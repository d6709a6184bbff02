import { useState, type ReactNode } from 'react';
import { labelOf } from '../../contract/find-vault.ts';
import { useUnlock } from '../../custody/unlock.tsx';
import { backupFileName } from '../../recovery/file-name.ts';
import { Button } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { download } from '../../ui/download.ts';
import { fieldError } from '../../ui/field-error.ts';
import { Field, type FormValues } from '../../ui/form.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { CONTRACT_ADDRESS, type VaultRecord } from '../../vault/format.ts';
import { plainSymbols } from '../../vault/secrets.ts';
import { exportVersion1 } from '../../vault/secrets/version-1.ts';

/**
 * Saves a version 1 file. Witnium's signing page needs the contract's address in it. If the answer to the signup was lost,
 * the vault may not have that address, and the admin is asked for it.
 */
export function ExportCleartext({ record }: { record: VaultRecord }): ReactNode {
  const unlock = useUnlock();
  const [askingAddress, setAskingAddress] = useState(false);

  const save = useAction(async (address?: string) => {
    const what = (
      <Notice tone="warn" title="This file is not encrypted">
        Anyone who gets it has your keys for good, with no code or passkey. Use it on Witnium’s own signing page only,
        then delete it.
      </Notice>
    );
    const unlocked = await unlock({
      title: 'Export your keys unencrypted?',
      action: 'export',
      destroys: true,
      what,
      record,
    });
    if (!unlocked) return;
    const file = await exportVersion1(unlocked, labelOf({ address }, record.account));
    download(`${backupFileName('UNENCRYPTED-keys', record)}.json`, file);
  });

  async function takeAddress(values: FormValues): Promise<void> {
    const typed = plainSymbols(values('address')).toLowerCase();
    const address = typed && typed.replace(/^(0x)?/, '0x');
    if (address && !CONTRACT_ADDRESS.test(address)) {
      throw fieldError('address', 'A Witnium ID is 0x and then 40 digits and letters from a to f.');
    }
    setAskingAddress(false);
    save.run(address);
  }

  return (
    <>
      <Button onClick={() => (record.account?.contractAddress ? save.run() : setAskingAddress(true))}>
        Export version 1 file
      </Button>
      <Failure error={save.error} />
      {askingAddress && (
        <ConfirmDialog
          title="Which organisation is it for?"
          confirm="Continue"
          onConfirm={takeAddress}
          onClose={() => setAskingAddress(false)}
        >
          <p>
            Your signup was interrupted before this browser learnt your organisation’s Witnium ID, and Witnium’s signing
            page needs it in the file. If that page does not show it, ask Witnium for it.
          </p>
          <Field
            label="Witnium ID"
            name="address"
            hint="Witnium also calls it the contract address. Leave it empty to export the keys without it."
            verbatim
            data-first
          />
        </ConfirmDialog>
      )}
    </>
  );
}
