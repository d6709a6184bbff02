import type { ReactNode } from 'react';
import { client } from '../../api/client.ts';
import { explainRefusal } from '../../api/errors.ts';
import type { Answer } from '../../api/routes.ts';
import { typedOneTimeCode } from '../../custody/sign-in-secrets.ts';
import { OneTimeCodeField } from '../../session/credentials.tsx';
import { announceChange } from '../../lib/news.ts';
import { Button } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Form, type FormValues } from '../../ui/form.tsx';
import { Muted, Row, Stack } from '../../ui/layout.tsx';
import { Failure } from '../../ui/notice.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import { useAction } from '../../ui/use-action.ts';

interface Props {
  enrolment: Answer<'enrollTotp'>;
  onConfirmed: (backupCodes: string[]) => void;
  onCancel: () => void;
}

export function Enrolment({ enrolment: { secret, otpauthUrl }, onConfirmed, onCancel }: Props): ReactNode {
  const confirm = useAction(async (values: FormValues) => {
    await client.mfa.totp
      .confirm({ code: typedOneTimeCode(values) })
      .then(({ recoveryCodes }) => onConfirmed(recoveryCodes))
      .catch(
        explainRefusal(
          'wrongSetUpCode',
          'That code did not work. Enter the code that your app shows now: there is no need to scan again.',
          'code',
        ),
      )
      // The account is read again after a failure too, since the answer may have been lost with two-step already on.
      .finally(announceChange);
  });
  return (
    <Form onSubmit={confirm.run}>
      <p>Scan this with your authenticator app, then enter the six digits that it shows.</p>
      <QrCode text={otpauthUrl} label="QR code for your authenticator app" width="13rem" />
      <Stack tight>
        <Muted>Cannot scan? Type this secret into the app.</Muted>
        <Row>
          <code translate="no">{secret}</code>
          <CopyButton text={secret} what="secret" variant="link" />
        </Row>
      </Stack>
      <OneTimeCodeField autoFocus />
      <Failure error={confirm.error} />
      <Row>
        <Button type="submit" variant="primary" disabled={confirm.pending}>
          Verify
        </Button>
        <Button onClick={onCancel}>Cancel</Button>
      </Row>
    </Form>
  );
}
