import { useRef, useState, type ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { fieldError } from '../ui/field-error.ts';
import { Field } from '../ui/form.tsx';
import { Row } from '../ui/layout.tsx';
import { Badge, type Tone } from '../ui/notice.tsx';

const MIN_LENGTH = 12;
const TYPING_PAUSE_MS = 200;

export function requireLongPassword(password: string): void {
  if (password.length < MIN_LENGTH)
    throw fieldError('password', `Choose a password of ${MIN_LENGTH} characters or more.`);
}

/** One for each score, from 0 to 4. */
const STRENGTHS: { label: string; tone: Tone }[] = [
  { label: 'Very weak', tone: 'bad' },
  { label: 'Weak', tone: 'bad' },
  { label: 'Fair', tone: 'warn' },
  { label: 'Good', tone: 'good' },
  { label: 'Strong', tone: 'good' },
];

export function NewPasswordField({ label, defaultValue }: { label: string; defaultValue?: string }): ReactNode {
  const [score, setScore] = useState<number>();
  const [visible, setVisible] = useState(false);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  function scoreAfterPause(input: HTMLInputElement): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      // The meter is large, so it loads on first use. It is only advice: if it cannot load, the form works without it.
      import('./password-strength.ts').then(
        ({ scorePassword }) => setScore(input.value ? scorePassword(input.value) : undefined),
        () => setScore(undefined),
      );
    }, TYPING_PAUSE_MS);
  }

  const strength = score === undefined ? undefined : STRENGTHS[score];
  return (
    <Field
      label={label}
      name="password"
      type={visible ? 'text' : 'password'}
      // Chromium writes a text field's value to its session files, unless autocomplete is off.
      autoComplete={visible ? 'off' : 'new-password'}
      autoCapitalize="off"
      spellCheck={false}
      minLength={MIN_LENGTH}
      required
      defaultValue={defaultValue}
      onInput={(event) => scoreAfterPause(event.currentTarget)}
      hint={
        <Row spread>
          <span>
            {MIN_LENGTH} characters or more.{' '}
            <span aria-live="polite">{strength && <Badge tone={strength.tone}>{strength.label}</Badge>}</span>
          </span>
          <Button variant="link" onClick={() => setVisible(!visible)}>
            {visible ? 'Hide' : 'Show'}
          </Button>
        </Row>
      }
    />
  );
}
