import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { serves } from '../../api/account.ts';
import { useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Card, Details, Muted, Row, Stack } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Exact } from '../../ui/text.tsx';

function ThroughWitniumsPage(): ReactNode {
  return (
    <ol>
      <li>
        Open <Link to="/backup">Backup</Link>, choose “Export version 1 file” and unlock. This file holds your keys
        unencrypted.
      </li>
      <li>Connect the agent from its own app, as described here. Witnium’s own signing page opens.</li>
      <li>On that page, choose the exported file as the recovery file, and sign.</li>
      <li>
        <strong>Delete the exported file at once</strong>, from your downloads and from the bin. Anyone who finds it
        controls your contract for good. Keep your ordinary recovery file.
      </li>
    </ol>
  );
}

function ThroughMcpRemote({ url }: { url: string }): ReactNode {
  const settings = JSON.stringify(
    { mcpServers: { witnium: { command: 'npx', args: ['-y', 'mcp-remote', url] } } },
    null,
    2,
  );
  return (
    <Details summary="If the app takes a command instead of an address">
      <ol>
        <li>Install Node.js, if this computer does not have it.</li>
        <li>Add the text below to the app’s MCP settings file. It runs mcp-remote, which connects for the app.</li>
        <li>Restart the app. A browser window opens, in which you approve it.</li>
      </ol>
      <Exact>{settings}</Exact>
      <Row>
        <CopyButton text={settings} what="the settings" />
      </Row>
    </Details>
  );
}

export function ConnectAgent(): ReactNode {
  const { data: config, isPending } = useConfig();
  const url = config?.mcpUrl;
  // Nothing tells the dashboard whose signing page a server uses. One whose account lacks the contract most likely has its own.
  const ownPageLikely = !serves(useAccount(), 'keyChanges');
  return (
    <Card title="Connect an agent">
      {ownPageLikely && (
        <Notice tone="info" title="On this server, agents are probably approved on Witnium’s own page">
          <ThroughWitniumsPage />
        </Notice>
      )}
      {url ? (
        <Stack tight>
          <Muted>Your Witnium address for agents (MCP)</Muted>
          <Row>
            <code translate="no">{url}</code>
            <CopyButton text={url} what="the address" />
          </Row>
        </Stack>
      ) : (
        !isPending && (
          <Muted>You need your Witnium address for agents (MCP). Ask whoever runs this dashboard for it.</Muted>
        )
      )}
      <ol>
        <li>In the agent’s app, open the settings for connectors or MCP servers, and add a new one.</li>
        <li>Paste the address, and connect.</li>
        <li>The app sends you to Witnium. Check who is asking, and approve.</li>
      </ol>
      <Stack tight>
        <ThroughMcpRemote url={url ?? 'THE-ADDRESS'} />
        {!ownPageLikely && (
          <Details summary="If Witnium asks you for a recovery file">
            <ThroughWitniumsPage />
          </Details>
        )}
      </Stack>
    </Card>
  );
}
