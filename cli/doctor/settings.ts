// The rules of src/api/config.ts, which loads only in a browser. settings.test.ts holds the two together.
import { z } from 'zod';

const service = z.string().regex(/^(https:\/\/[^/?#\s]+|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?)(\/[^?#\s]*)?$/);
const op = z
  .int()
  .min(0)
  .refine((number) => ![1, 2].includes(number));

export const runtimeConfig = z
  .strictObject({
    chainApiUrl: service,
    oauthClientId: z.string().min(1),
    pauseOps: z.strictObject({ pause: op, unpause: op }).refine(({ pause, unpause }) => pause !== unpause),
    witnesses: z.boolean(),
    mcpUrl: service,
    billingUrl: z.string().regex(/^(https:\/\/[^/?#\s]+|\/(?![/\\]))\S*$/),
    mailboxUrl: z.string().regex(/^\/(?![/\\])\S*$/),
  })
  .partial()
  .superRefine((config, context) => {
    for (const name of ['chainApiUrl', 'oauthClientId'] as const) {
      if (config.witnesses && !config[name]) context.addIssue({ code: 'custom', path: [name] });
    }
  });
export type Config = z.infer<typeof runtimeConfig>;
