export type News = 'signed-in' | 'signed-out' | 'changed';

let channel: BroadcastChannel | undefined;

export function tellOtherTabs(news: News): void {
  channel?.postMessage(news);
}

/** Call once, at start. A page that Back brings out of the browser's cache has missed the news, and hears "signed-in". */
export function followOtherTabs(hear: (news: News) => void): void {
  try {
    channel = new BroadcastChannel('witnium-dashboard');
  } catch {
    // Firefox refuses it where site data is blocked. The screens that need site data say so.
  }
  channel?.addEventListener('message', ({ data }: MessageEvent<unknown>) =>
    hear(data === 'signed-out' || data === 'signed-in' ? data : 'changed'),
  );
  addEventListener('pageshow', (event) => event.persisted && hear('signed-in'));
}
