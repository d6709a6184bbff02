import type { ReactNode } from 'react';
import * as z from 'zod/mini';
import { typedPassword } from '../../custody/sign-in-secrets.ts';
import { EmailField, typedEmail } from '../../session/credentials.tsx';
import { emailToShow, newEmailProblem } from '../../session/email.ts';
import { NewPasswordField, requireLongPassword } from '../../session/new-password-field.tsx';
import { readStored, writeStored } from '../../lib/web-storage.ts';
import { Button } from '../../ui/button.tsx';
import { fieldError } from '../../ui/field-error.ts';
import { Field, Form, type FormValues } from '../../ui/form.tsx';
import { Failure } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { Details } from './create-org.ts';
import { Creating } from './creating.tsx';
import { LegalLinks } from './legal-links.tsx';

/** The name and the address are kept here over a reload. The password never is. */
const DRAFT = 'witnium.signup';
const draftFields = z.partial(z.object({ orgName: z.string(), email: z.string() }));

const MAX_NAME_LENGTH = 200;
const LASTING_ADDRESS =
  'This is your organisation’s only login, and it cannot be changed. Choose an address that stays when people leave, such as it@example.com.';

export function forgetTypedDetails(): void {
  writeStored('sessionStorage', DRAFT, null);
}

function rememberField({ name, value }: HTMLInputElement): void {
  writeStored('sessionStorage', DRAFT, { ...readStored('sessionStorage', DRAFT, draftFields), [name]: value });
}

interface Props {
  initial?: Partial<Details>;
  /** Why the last try failed. */
  failure?: Error;
  keysStored: boolean;
  onSubmit: (details: Details) => Promise<void>;
}

export function DetailsForm({ initial, failure, keysStored, onSubmit }: Props): ReactNode {
  const defaults = { ...readStored('sessionStorage', DRAFT, draftFields), ...initial };
  const submit = useAction(async (values: FormValues) => {
    const orgName = values('orgName').trim();
    if (!orgName) throw fieldError('orgName', 'Enter your organisation’s name.');
    if (orgName.length > MAX_NAME_LENGTH) {
      throw fieldError('orgName', `This name is too long. Shorten it to ${MAX_NAME_LENGTH} characters or fewer.`);
    }
    const email = typedEmail(values);
    const problem = newEmailProblem(email);
    if (problem) throw fieldError('email', problem);
    requireLongPassword(values('password'));
    await onSubmit({ orgName, email, password: await typedPassword(values) });
  });
  return (
    <Form onSubmit={submit.run}>
      <Field
        label="Organisation name"
        name="orgName"
        autoComplete="organization"
        required
        defaultValue={defaults.orgName}
        onInput={(event) => rememberField(event.currentTarget)}
      />
      <EmailField
        hint={keysStored ? 'Another address gets new keys and new vault codes.' : LASTING_ADDRESS}
        defaultValue={emailToShow(defaults.email ?? '')}
        onInput={(event) => rememberField(event.currentTarget)}
      />
      <NewPasswordField label="Password" defaultValue={defaults.password} />
      <LegalLinks />
      <Failure error={submit.pending ? null : (submit.error ?? failure ?? null)}>
        {keysStored && 'Your keys and vault codes are safe.'}
      </Failure>
      <Button type="submit" variant="primary" disabled={submit.pending}>
        {keysStored ? 'Create organisation' : 'Continue'}
      </Button>
      {keysStored && submit.pending && <Creating />}
    </Form>
  );
}
