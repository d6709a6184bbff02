export type TabMessage = 'signed-in' | 'signed-out' | 'changed';

let channel: BroadcastChannel | undefined;

export function tellOtherTabs(message: TabMessage): void {
  channel?.postMessage(message);
}

/** Listens for messages from the dashboard's other tabs. Call it once, at start-up. */
export function followOtherTabs(onMessage: (message: TabMessage) => void): void {
  try {
    channel = new BroadcastChannel('witnium-dashboard');
  } catch {
    // Firefox refuses it where site data is blocked. The screens that need site data say so.
  }
  channel?.addEventListener('message', ({ data }: MessageEvent<unknown>) =>
    onMessage(data === 'signed-out' || data === 'signed-in' ? data : 'changed'),
  );
  // A page that returns from the back/forward cache has missed all messages. "signed-in" makes it read everything again.
  addEventListener('pageshow', (event) => event.persisted && onMessage('signed-in'));
}
