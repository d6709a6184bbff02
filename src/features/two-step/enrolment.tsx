import type { ReactNode } from 'react';
import { explainRefusal } from '../../api/errors.ts';
import { typedOneTimeCode } from '../../custody/sign-in-secrets.ts';
import { announceChange } from '../../lib/news.ts';
import { OneTimeCodeField } from '../../session/credentials.tsx';
import { Button } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Form, type FormValues } from '../../ui/form.tsx';
import { Columns, Muted, Row, Stack } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import { useAction } from '../../ui/use-action.ts';
import { confirmSetUp, dropSecret, isReplacedElsewhere, type SetUp } from './set-up.ts';

const REPLACED =
  'A set-up that was begun in another tab has replaced this one. Finish it there, or cancel here and scan a new QR code.';
const WRONG_CODE = 'That code did not work. Enter the code that your app shows now: there is no need to scan again.';
const WRONG_CODE_AFTER_NEW_SECRET =
  'That code did not work. It may be from an earlier set-up: scan this QR code again, and use the new entry in your app.';

interface Props {
  setUp: SetUp;
  onConfirmed: (backupCodes: string[]) => void;
}

export function Enrolment({ setUp, onConfirmed }: Props): ReactNode {
  const { secret, otpauthUrl, replacesEarlier } = setUp;
  const confirm = useAction(async (values: FormValues) => {
    if (isReplacedElsewhere(setUp)) throw new Error(REPLACED);
    await confirmSetUp(setUp, typedOneTimeCode(values))
      .then(onConfirmed)
      .catch(explainRefusal('wrongSetUpCode', replacesEarlier ? WRONG_CODE_AFTER_NEW_SECRET : WRONG_CODE, 'code'))
      // The account is read again after a failure too, since the answer may have been lost with two-step already on.
      .finally(announceChange);
  });
  // The address comes from the server, so no other scheme may become a link.
  const isLinkable = otpauthUrl.startsWith('otpauth://');
  return (
    <>
      {replacesEarlier && (
        <Notice tone="info" title="This QR code is new">
          If you scanned an earlier one, delete that entry in your app and scan again.
        </Notice>
      )}
      <Columns>
        <Stack>
          <p>
            <strong>1.</strong> Scan this with your authenticator app.
          </p>
          <QrCode text={otpauthUrl} label="QR code for your authenticator app" width="12rem" />
          <Stack tight>
            {isLinkable && (
              <Muted>
                Is the app on this device? <a href={otpauthUrl}>Open it in your authenticator app</a>
              </Muted>
            )}
            <Muted>Cannot scan? Type this secret into the app.</Muted>
            <Row>
              <code translate="no">{secret}</code>
              <CopyButton text={secret} what="secret" variant="link" />
            </Row>
          </Stack>
        </Stack>
        <Form onSubmit={confirm.run}>
          <p>
            <strong>2.</strong> Enter the six digits that the app shows.
          </p>
          <OneTimeCodeField />
          <Failure error={confirm.error} />
          <Row>
            <Button type="submit" variant="primary" disabled={confirm.pending}>
              Verify
            </Button>
            <Button disabled={confirm.pending} onClick={dropSecret}>
              Cancel
            </Button>
          </Row>
        </Form>
      </Columns>
    </>
  );
}
