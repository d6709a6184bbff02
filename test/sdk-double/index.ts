// Stands in for Witnium's SDK, which we have never run. It has the published method names, and the rest is our invention.
import { MOVED_PATHS } from './paths.ts';

const [[, TWO_STEP], [, GRANTS]] = MOVED_PATHS;

export class WitniumchainApiError extends Error {
  readonly status: number;

  constructor({ status, message }: { status: number; message: string }) {
    super(message);
    this.status = status;
  }
}

export class WitniumchainClient {
  readonly #baseUrl: string;

  constructor({ baseUrl }: { baseUrl: string }) {
    this.#baseUrl = baseUrl;
  }

  async #send(method: string, path: string, body?: object) {
    const json = body && { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    const response = await fetch(this.#baseUrl + path, { method, credentials: 'include', ...json });
    const text = await response.text();
    const answer = text && response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : undefined;
    if (response.ok) return answer;
    throw new WitniumchainApiError({ status: response.status, message: String(answer?.message ?? text) });
  }

  createOrg = (body: object) => this.#send('POST', '/v1/orgs', body);
  verifyEmail = (token: string) => this.#send('GET', `/v1/auth/verify?token=${encodeURIComponent(token)}`);
  login = (body: object) => this.#send('POST', '/v1/auth/login', body);
  logout = () => this.#send('POST', '/v1/auth/logout');
  getAccount = () => this.#send('GET', '/v1/account');
  addSigningKey = (body: object) => this.#send('POST', '/v1/keys', body);
  revokeSigningKey = (body: object) => this.#send('POST', '/v1/keys/revoke', body);
  pauseContract = (body: object) => this.#send('POST', '/v1/contracts/pause', body);
  unpauseContract = (body: object) => this.#send('POST', '/v1/contracts/unpause', body);
  mfa = {
    totp: {
      enroll: () => this.#send('POST', `${TWO_STEP}totp/enroll`),
      confirm: (body: { code: string }) => this.#send('POST', `${TWO_STEP}totp/confirm`, body),
      disable: () => this.#send('DELETE', `${TWO_STEP}totp`),
    },
    recoveryCodes: { regenerate: () => this.#send('POST', `${TWO_STEP}recovery-codes/regenerate`) },
  };
  oauth = {
    sessions: {
      list: () => this.#send('GET', '/v1/oauth/sessions'),
      revoke: (id: string) => this.#send('DELETE', GRANTS + encodeURIComponent(id)),
    },
  };
}
