import { screen } from '@testing-library/react';
import { useState } from 'react';
import { expect, test } from 'vitest';
import { press, renderInApp } from '../../test/support/render.tsx';
import { Attention } from './attention.tsx';
import { Page } from './page.tsx';

function Notices() {
  const [isPaused, setPaused] = useState(true);
  return (
    <>
      <Attention urgency="advice">An agent is unused.</Attention>
      <Page title="Overview">
        <button onClick={() => setPaused(false)}>Resume</button>
        {isPaused && <Attention urgency="blocked">Recording is paused.</Attention>}
        <Attention urgency="risk">There is no backup.</Attention>
      </Page>
    </>
  );
}

test('only the most urgent notice shows, under the header, and the next takes its place', async () => {
  const { container } = renderInApp(<Notices />);
  await screen.findByText('Recording is paused.');
  expect(container.textContent).toBe('OverviewRecording is paused.Show 2 more noticesResume');
  await press('Resume');
  expect(container.textContent).toBe('OverviewThere is no backup.Show 1 more noticeResume');
  await press('Show 1 more notice');
  expect(container.textContent).toBe('OverviewThere is no backup.An agent is unused.Resume');
});
