import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { ApiError } from '../../api/errors.ts';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';

export function RequestEnded({ byClock }: { byClock?: boolean }): ReactNode {
  return (
    <Page title="This request has ended">
      <Notice tone="bad">
        It expired or was already answered. To connect the agent, start again from your app.
        {byClock && ' If it has only just opened, check this computer’s clock.'}
      </Notice>
      <Link to="/agents">See which agents are connected</Link>
    </Page>
  );
}

export function RequestFailed({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  const servesOwnPage = error instanceof ApiError && error.failure === 'html' && error.status < 400;
  return (
    <Page title="This request could not be loaded">
      {servesOwnPage ? (
        <Notice tone="bad">
          This Witnium server answers with its own signing page, so the dashboard cannot see what it would be signing.
          That page takes a version 1 recovery file: <Link to="/backup">export one under Backup</Link>, start again from
          your app, and upload it there. Nothing was signed.
        </Notice>
      ) : (
        <Failure error={error} retry={retry}>
          Nothing was signed.
        </Failure>
      )}
    </Page>
  );
}
