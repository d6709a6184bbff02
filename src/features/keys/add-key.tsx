import { useState, type ReactNode } from 'react';
import { useResumeChange, type OwnerAction } from '../../contract/owner-action.tsx';
import { problemWithAdding } from '../../contract/key-state.ts';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { nameKey } from '../../history/key-names.ts';
import { useAccountFor } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { fieldError } from '../../ui/field-error.ts';
import { Field, Form, type FormValues } from '../../ui/form.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Exact, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { fingerprint } from '../../vault/format.ts';
import { isPrivateHalfOf, plainSymbols } from '../../vault/secrets.ts';
import { KeyNameField, typedKeyName } from '../../contract/label.tsx';

export function AddKey({ ownerAction }: { ownerAction: OwnerAction }): ReactNode {
  const account = useAccountFor('keyChanges');
  const vault = useVault().data;
  const ownerKey = useOwnerKey() ?? '';
  // This is the form's React key, so the form is emptied each time that a key has been added.
  const [lastAdded, setLastAdded] = useState<string>();
  const add = useAction(async (values: FormValues) => {
    const key = plainSymbols(values('publicKey')).toLowerCase().replace(/^0x/, '');
    const name = await typedKeyName(values);
    if (await isPrivateHalfOf(key, [ownerKey, ...account.signingKeys.map(({ publicKey }) => publicKey)])) {
      throw fieldError(
        'publicKey',
        'That is one of this contract’s private keys. It was not sent. Paste a public key.',
      );
    }
    const problem = problemWithAdding(key, account, vault);
    if (problem) throw fieldError('publicKey', `This key ${problem}.`);
    confirm(key, name);
  });
  useResumeChange('add key', (key = '', name = '') => !problemWithAdding(key, account, vault) && confirm(key, name));

  function confirm(key: string, name: string): void {
    ownerAction.start({
      intent: { name: 'add key', input: [key, name], notDone: 'Adding the key was not finished.' },
      title: 'Add this signing key?',
      what: (
        <>
          <p>
            Whoever holds this key
            {name && (
              <>
                {' '}
                (“<Name>{name}</Name>”)
              </>
            )}{' '}
            will be able to record witnesses for your organisation. Check it with them before your owner key signs.
          </p>
          <Exact>{key}</Exact>
        </>
      ),
      async run(owner) {
        // The name is stored first, so that it survives a reload on a slow chain. The key is added even if that fails.
        if (name) await nameKey(owner.unlocked.record.ownerPublicKey, key, name).catch(() => undefined);
        await runOwnerOperation(owner, { kind: 'add', key }, { purpose: 'Add a pasted key' });
        setLastAdded(key);
        return { tone: 'good', message: `The contract shows ${fingerprint(key)} active.` };
      },
    });
  }

  return (
    <Card title="Add a key">
      <Muted>Let a colleague’s tool or a server of yours record witnesses too.</Muted>
      <Form key={lastAdded} onSubmit={add.run}>
        <Field
          label="Public key"
          name="publicKey"
          verbatim
          hint="They give it to you: 64 digits and letters from a to f (ed25519). Never paste a private key."
        />
        <KeyNameField />
        <Failure error={add.error} />
        <Row>
          <Button type="submit" disabled={ownerAction.busy}>
            Add key
          </Button>
        </Row>
      </Form>
    </Card>
  );
}
