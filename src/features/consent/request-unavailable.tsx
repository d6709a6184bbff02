import type { ReactNode } from 'react';
import { ApiError } from '../../api/errors.ts';
import { Details } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';

/** The server may give the same answer for a request that has ended and for one that another browser began. */
export function RequestEnded({ wasOpenHere }: { wasOpenHere: boolean }): ReactNode {
  return (
    <Page title={wasOpenHere ? 'This request has ended' : 'This request cannot be opened here'}>
      <Notice tone="bad">
        {wasOpenHere
          ? 'It expired or was already answered.'
          : 'A request works only in the browser where it began. If that is this one, it expired or was already answered.'}{' '}
        To connect the agent, start again from your app.
      </Notice>
      <AppLink to="/agents">See which agents are connected</AppLink>
    </Page>
  );
}

interface Props {
  error: Error;
  offersExport: boolean;
  retry: () => unknown;
}

export function RequestFailed({ error, offersExport, retry }: Props): ReactNode {
  const servesOwnPage = error instanceof ApiError && (error.failure === 'html' || error.failure === 'unsupported');
  return (
    <Page title="This request could not be loaded">
      {servesOwnPage ? (
        <Notice tone="bad">
          This Witnium server answers with its own signing page, so the dashboard cannot see what it would be signing.{' '}
          {offersExport && (
            <>
              That page takes a version 1 recovery file: <AppLink to="/backup">export one under Backup</AppLink>, start
              again from your app, and upload it there if the page has a field for it.
            </>
          )}{' '}
          Nothing was signed.
          <Details>{error.details} The dashboard needs JSON from it.</Details>
        </Notice>
      ) : (
        <Failure error={error} retry={retry}>
          Nothing was signed.
        </Failure>
      )}
    </Page>
  );
}
