// What `#sdk` is in the ordinary build. package.json points it at installed.ts for the SDK build.
import type { SdkTransport } from './transport.ts';

export const sdk: SdkTransport | undefined = undefined;
