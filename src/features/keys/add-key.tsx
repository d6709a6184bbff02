import type { ReactNode } from 'react';
import type { Job } from '../../contract/job.tsx';
import { problemWithAdding } from '../../contract/key-roles.ts';
import { runOwnerOperation } from '../../contract/owner-operations.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Form, type FormValues } from '../../ui/form.tsx';
import { Card, Row } from '../../ui/layout.tsx';
import { Failure } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import { isPrivateHalfOf } from '../../vault/private-half.ts';
import { fingerprint } from '../../vault/public-key.ts';

export function AddKey({ job }: { job: Job }): ReactNode {
  const account = useAccount();
  const add = useAction(async (values: FormValues) => {
    const key = values('publicKey')
      .replace(/[\s\p{Cf}]/gu, '')
      .toLowerCase()
      .replace(/^0x/, '');
    if (
      await isPrivateHalfOf(key, [
        account.contract.ownerPublicKey,
        ...account.signingKeys.map(({ publicKey }) => publicKey),
      ])
    ) {
      throw new Error('That is one of this contract’s private keys. It was not sent. Paste a public key.');
    }
    const problem = problemWithAdding(account, key);
    if (problem) throw new Error(`This key ${problem}.`);
    job.start({
      title: 'Add this signing key?',
      what: (
        <>
          <p>
            Your owner key will sign its addition. Whoever holds its private half can then sign witnesses for your
            organisation.
          </p>
          <pre>{key}</pre>
        </>
      ),
      async run(owner) {
        await runOwnerOperation(owner, { kind: 'add', key }, { purpose: 'Add a pasted key' });
        return { tone: 'good', message: `The contract shows ${fingerprint(key)} active.` };
      },
    });
  });
  return (
    <Card title="Add a key">
      <Form onSubmit={add.run}>
        <Field
          label="Public key"
          name="publicKey"
          verbatim
          hint="A colleague’s or a server’s ed25519 public key: 64 hex characters. Never paste a private key."
        />
        <Failure error={add.error} />
        <Row>
          <Button type="submit" disabled={job.busy}>
            Add key
          </Button>
        </Row>
      </Form>
    </Card>
  );
}
