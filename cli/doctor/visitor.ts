import type { Config } from '../../src/api/shapes.ts';
import { clearsStorage, openerPolicy } from '../header-problems.ts';
import { isRedirect, request, Unreachable, type Reply } from '../request.ts';
import { excerpt } from '../terminal.ts';
import { CookieJar } from './cookie-jar.ts';
import { Findings, type Subject } from './findings.ts';

export interface RequestOptions {
  method?: string;
  headers?: Record<string, string>;
  body?: string | URLSearchParams;
  seconds?: number;
}

/** Where a navigation ended. If the last reply is a redirect that was not followed, `url` is where it points. */
export interface Arrival {
  url: URL;
  reply: Reply;
}

const MAX_REDIRECTS = 10;

/** Stands in for an admin's browser, and notes the headers that would harm one. */
export class Visitor {
  readonly base: URL;
  /** How long a change may take to show on the contract. */
  readonly chainSeconds: number;
  readonly findings: Findings;
  readonly jar = new CookieJar();
  config: Config = {};

  constructor(base: URL, chainSeconds = 90, findings = new Findings()) {
    this.base = base;
    this.chainSeconds = chainSeconds;
    this.findings = findings;
  }

  /** A visitor with cookies of its own, who adds to the same findings. */
  inAnotherBrowser(): Visitor {
    return Object.assign(new Visitor(this.base, this.chainSeconds, this.findings), { config: this.config });
  }

  /** A request that gets no answer counts against the subject. Cookies never leave the accounts origin. */
  async send(subject: Subject, to: URL | string, { seconds, ...init }: RequestOptions = {}): Promise<Reply> {
    const url = new URL(to, this.base);
    const isOwnOrigin = url.origin === this.base.origin;
    const cookie = isOwnOrigin && this.jar.headerFor(url);
    const browserWouldSendOrigin = !isOwnOrigin || (init.method ?? 'GET') !== 'GET';
    const headers = {
      Accept: 'application/json',
      ...(cookie && { Cookie: cookie }),
      ...(browserWouldSendOrigin && { Origin: this.base.origin }),
      ...init.headers,
    };
    const reply = await request(url, { ...init, headers }, seconds).catch((error: unknown) => {
      throw error instanceof Unreachable ? this.findings.recordFailure(subject, error.message) : error;
    });
    if (isOwnOrigin) this.jar.store(url, reply.headers);
    if (isOwnOrigin && clearsStorage(reply.headers)) {
      const where = `${init.method ?? 'GET'} ${excerpt(url.pathname)}`;
      this.findings.recordFailure(
        'storage',
        `${where} tells the browser to delete its storage, and so the keys. Remove "storage" and "*" from that header.`,
      );
    }
    return reply;
  }

  /** Opens a page or submits a form, and follows redirects until one reaches the dashboard or leaves the origin. */
  async navigate(subject: Subject, to: URL | string, form?: Record<string, string>): Promise<Arrival> {
    let url = new URL(to, this.base);
    for (let hop = 0; hop < MAX_REDIRECTS; hop++) {
      const formPost = form && hop === 0 && { method: 'POST', body: new URLSearchParams(form) };
      const reply = await this.send(subject, url, { headers: { Accept: 'text/html' }, ...formPost });
      const policy = openerPolicy(reply.headers);
      if (policy) {
        const page = excerpt(url.pathname.replace(/^(\/(?:interaction|auth)\/)[^/]+/, '$1{uid}'));
        this.findings.recordFailure(
          'opener',
          `${page} sends "${excerpt(policy)}", which cuts a popup off from the agent’s app. Remove the header.`,
        );
      }
      const location = isRedirect(reply) && reply.headers.get('Location');
      const next = location && URL.parse(location, url.href);
      if (!next) return { url, reply };
      url = next;
      const hasLeftAccounts = url.origin !== this.base.origin || url.href.startsWith(this.base.href);
      if (hasLeftAccounts) return { url, reply };
    }
    throw this.findings.recordFailure(subject, `It redirected more than ${MAX_REDIRECTS} times.`);
  }
}
