import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { Form, type FormValues } from './form.tsx';
import { Row, type Children } from './layout.tsx';
import { Failure } from './notice.tsx';
import { useAction } from './use-action.ts';

interface ConfirmDialogProps extends Children {
  title: string;
  confirm: string;
  danger?: boolean;
  /** The dialog closes once this succeeds, and shows the error if it does not. */
  onConfirm: (values: FormValues) => Promise<unknown>;
  onClose: () => void;
}

export function ConfirmDialog({ title, confirm, danger, onConfirm, onClose, children }: ConfirmDialogProps): ReactNode {
  const action = useAction((values: FormValues) => onConfirm(values).then(onClose));
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={action.run}>
        {children}
        <Failure error={action.error} />
        <Row>
          <Button type="submit" variant={danger ? 'destroy' : 'primary'} disabled={action.pending}>
            {confirm}
          </Button>
          <Button onClick={onClose}>Cancel</Button>
        </Row>
      </Form>
    </Dialog>
  );
}
