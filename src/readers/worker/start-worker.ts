interface Policy {
  createScriptURL: (url: string) => string;
}
declare const trustedTypes: { createPolicy: (name: string, rules: Policy) => Policy } | undefined;

const ASSETS = `${import.meta.env.BASE_URL}assets/`;
/** A worker is confined by the headers of its own script, which deploy/headers.ts gives to these names alone. */
const CONFINED_WORKER = /^(hash|parser|pdf)-worker-[\w-]+\.js$/;

const rules: Policy = {
  createScriptURL(url) {
    const isOurs = url.startsWith(ASSETS) && CONFINED_WORKER.test(url.slice(ASSETS.length));
    // The development server serves sources under their own names.
    if (!isOurs && !import.meta.env.DEV) throw new TypeError('This is not one of the dashboard’s workers.');
    return url;
  },
};

/** The page's only Trusted Types policy. Deployed headers allow it by this name, which therefore stays. */
const policy = typeof trustedTypes === 'undefined' ? rules : trustedTypes.createPolicy('hash-worker', rules);

/** `url` is what importing a worker's entry file with `?worker&url` gives. */
export function startWorker(url: string): Worker {
  return new Worker(policy.createScriptURL(url), { type: 'module' });
}
