import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../ui/button.tsx';
import { fieldError } from '../../../ui/field-error.ts';
import { Field, Form, Labelled, type FormValues } from '../../../ui/form.tsx';
import { inert } from '../../../lib/inert.ts';
import { Row } from '../../../ui/layout.tsx';
import { Failure } from '../../../ui/notice.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { containsCode, MAX_HOLDERS, MIN_HOLDERS, type TeamPlan } from '../../../vault/secrets.ts';

const MAX_NAME_LENGTH = 60;

async function typedHolders(values: FormValues, count: number): Promise<string[]> {
  const holders: string[] = [];
  for (let index = 0; index < count; index++) {
    const field = `holder${index}`;
    const name = inert(values(field).normalize(), MAX_NAME_LENGTH + 1);
    if (!name) throw fieldError(field, 'Enter a name or a role, such as “Finance director”.');
    if (await containsCode(name))
      throw fieldError(field, 'That is a vault code or a share. A name is printed on every kit.');
    if (Array.from(name).length > MAX_NAME_LENGTH)
      throw fieldError(field, `Use at most ${MAX_NAME_LENGTH} characters, so that a kit fits on one page.`);
    if (holders.some((other) => other.toLowerCase() === name.toLowerCase())) {
      throw fieldError(
        field,
        'Two holders have this name. Give each their own, so that their kits cannot be mixed up.',
      );
    }
    holders.push(name);
  }
  return holders;
}

interface Props {
  initial: TeamPlan;
  onPlan: (plan: TeamPlan) => void;
  onCancel: () => void;
}

export function HoldersForm({ initial, onPlan, onCancel }: Props): ReactNode {
  const [count, setCount] = useState(Math.max(initial.holders.length, MIN_HOLDERS));
  const [chosenThreshold, setThreshold] = useState(initial.threshold);
  const threshold = Math.min(chosenThreshold, count);
  const submit = useAction(async (values: FormValues) =>
    onPlan({ holders: await typedHolders(values, count), threshold }),
  );
  const indexes = Array.from({ length: count }, (_, index) => index);
  return (
    <Form onSubmit={submit.run}>
      <p>Choose people who do not share a desk or a safe. Each gets a kit, and sees the others’ names on it.</p>
      {indexes.map((index) => (
        <Field
          key={index}
          label={`Holder ${index + 1}`}
          name={`holder${index}`}
          defaultValue={initial.holders[index]}
          autoComplete="off"
          dir="auto"
          autoFocus={index >= initial.holders.length}
          data-first
        />
      ))}
      <Row>
        <Button disabled={count === MAX_HOLDERS} onClick={() => setCount(count + 1)}>
          <Plus />
          Add a holder
        </Button>
        <Button variant="link" disabled={count === MIN_HOLDERS} onClick={() => setCount(count - 1)}>
          Remove the last
        </Button>
      </Row>
      <Labelled
        label="How many must come together"
        hint={
          threshold === count
            ? 'Everyone is needed: if one kit is lost, the others are of no use.'
            : 'Fewer than this learn nothing from their kits.'
        }
      >
        {(props) => (
          <select {...props} value={threshold} onChange={(event) => setThreshold(Number(event.target.value))}>
            {indexes.slice(MIN_HOLDERS - 1).map((index) => (
              <option key={index} value={index + 1}>{`${index + 1} of ${count}`}</option>
            ))}
          </select>
        )}
      </Labelled>
      <Failure error={submit.error} />
      <Row>
        <Button type="submit" variant="primary">
          Continue
        </Button>
        <Button onClick={onCancel}>Cancel</Button>
      </Row>
    </Form>
  );
}
