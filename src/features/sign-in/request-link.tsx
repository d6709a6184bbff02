import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { EmailField, typedEmail } from '../../session/credentials.tsx';
import { emailToShow } from '../../session/email.ts';
import { MailboxLink } from '../../session/mailbox-link.tsx';
import { rememberNext } from '../../session/next-across-mail.ts';
import { withNext } from '../../lib/next.ts';
import { useNext } from '../../lib/use-next.ts';
import { Button } from '../../ui/button.tsx';
import { Form, type FormValues } from '../../ui/form.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';

interface Props {
  title: string;
  lead: string;
  send: (body: { email: string }) => Promise<void>;
}

/** Asks for a mailed link. It says the same whether or not the address has an account, so that it reveals none. */
export function RequestLink({ title, lead, send }: Props): ReactNode {
  const next = useNext();
  const [sentTo, setSentTo] = useState<string>();
  const request = useAction(async (values: FormValues) => {
    const email = typedEmail(values);
    await send({ email });
    rememberNext(next);
    setSentTo(emailToShow(email));
  });
  return (
    <Page title={sentTo ? 'Check your email' : title} lead={!sentTo && lead}>
      {sentTo ? (
        <>
          <Notice tone="good">
            If <Name>{sentTo}</Name> has an account, a link is on its way. It works once.
          </Notice>
          <Row>
            <MailboxLink />
            <Button onClick={() => setSentTo(undefined)}>Ask again</Button>
          </Row>
        </>
      ) : (
        <Form onSubmit={request.run}>
          <EmailField />
          <Failure error={request.error} />
          <Button type="submit" variant="primary" disabled={request.pending}>
            Send link
          </Button>
        </Form>
      )}
      <Link to={withNext('/login', next)}>Back to sign in</Link>
    </Page>
  );
}
