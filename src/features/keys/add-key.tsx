import type { ReactNode } from 'react';
import { problemWithAdding } from '../../contract/key-state.ts';
import { KeyNameField, typedKeyName } from '../../contract/label.tsx';
import { useResumeChange, type OwnerAction, type OwnerActionSpec } from '../../contract/owner-action.tsx';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { useVault } from '../../contract/vault-query.ts';
import { nameKey } from '../../history/key-names.ts';
import { useAccountFor } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Form, type FormValues } from '../../ui/form.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Exact, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { pastedKey } from './pasted-key.ts';

const ADD_KEY = 'add key';

function addKey(key: string, name: string, onAdded: () => void): OwnerActionSpec {
  const holder = name ? (
    <strong>
      <Name>{name}</Name>
    </strong>
  ) : (
    'Its holder'
  );
  return {
    intent: { name: ADD_KEY, input: [key, name], notDone: 'Adding the key was not finished.' },
    title: 'Add this key?',
    action: 'add key',
    what: (
      <>
        <p>{holder} can then record witnesses in your organisation’s name. Check with them that this is their key.</p>
        <Exact>{key}</Exact>
      </>
    ),
    async run(owner) {
      // The name is stored first, so that it survives a reload on a slow chain. The key is added even if that fails.
      if (name) await nameKey(owner.unlocked.record.ownerPublicKey, key, name).catch(() => undefined);
      await runOwnerOperation(owner, { kind: 'add', key }, { purpose: 'Add a pasted key' });
      onAdded();
      return { tone: 'good', message: <>The key is added. {holder} can now record witnesses.</> };
    },
  };
}

interface Props {
  ownerAction: OwnerAction;
  isOpen: boolean;
  onClose: () => void;
}

/** The form stays open until the key has been added, so a cancelled unlock or a failure loses nothing that was typed. */
function AddKeyForm({ ownerAction, onClose }: Omit<Props, 'isOpen'>): ReactNode {
  const account = useAccountFor('keyChanges');
  const vault = useVault().data;
  const add = useAction(async (values: FormValues) => {
    ownerAction.start(addKey(await pastedKey(values, account, vault), await typedKeyName(values), onClose));
  });
  return (
    <Card title="Add a key">
      <Muted>Let a server of yours, or a colleague’s tool, record witnesses. An AI app connects under Agents.</Muted>
      <Form onSubmit={add.run}>
        <Field
          label="Public key"
          name="publicKey"
          verbatim
          autoFocus
          hint="Its holder gives it to you: 64 digits and letters from a to f (ed25519). Never paste a private key."
        />
        <KeyNameField />
        <Failure error={add.error} />
        <Row>
          <Button type="submit" variant="primary" disabled={ownerAction.busy}>
            Add key
          </Button>
          <Button onClick={onClose}>Cancel</Button>
        </Row>
      </Form>
    </Card>
  );
}

/** Mounted while its form is closed too, so that an addition which was cut short can ask again. */
export function AddKey({ ownerAction, isOpen, onClose }: Props): ReactNode {
  const account = useAccountFor('keyChanges');
  const vault = useVault().data;
  useResumeChange(ADD_KEY, (key = '', name = '') => {
    if (!problemWithAdding(key, account, vault)) ownerAction.start(addKey(key, name, onClose));
  });
  return isOpen && <AddKeyForm ownerAction={ownerAction} onClose={onClose} />;
}
