import { Router } from 'express';
import { z } from 'zod';
import { sha256 } from '../accounts/tokens.ts';
import type { Context } from '../context.ts';
import { parseInput, sameOriginWrites } from '../http.ts';
import type { Agent, AgentWitness } from '../mcp/agent.ts';

export interface Demo {
  agent: Agent;
  name: string;
  /** Absent until the admin has answered. */
  outcome?: { witness: AgentWitness } | { message: string };
}

const callback = z.object({ state: z.string(), code: z.string().optional(), error: z.string().optional() });

async function attempt(demo: Demo, action: () => Promise<Demo['outcome']>): Promise<void> {
  demo.outcome = await action().catch((error: unknown) => ({
    message: `Refused: ${error instanceof Error ? error.message : String(error)}`,
  }));
}

async function witnessSomething({ agent, name }: Demo): Promise<Demo['outcome']> {
  return { witness: await agent.witness(sha256(`${name} at ${new Date().toISOString()}`)) };
}

/** Runs demo agents, which live in `demos` (by OAuth state) until the sandbox stops. */
export function demoAgentRoutes({ origin }: Context, demos: Map<string, Demo>): Router {
  return Router()
    .use('/demo-agent', sameOriginWrites)
    .post('/demo-agent', async (_request, response) => {
      const { Agent } = await import('../mcp/agent.ts');
      const name = demos.size ? `Demo agent ${demos.size + 1}` : 'Demo agent';
      const agent = new Agent({ origin, name, redirectUri: `${origin}/demo-agent/callback` });
      demos.set(agent.state, { agent, name });
      response.redirect(303, await agent.requestConsent());
    })
    .get('/demo-agent/callback', async (request, response) => {
      const { state, code, error } = parseInput(callback, request.query);
      const demo = demos.get(state);
      if (demo && !demo.outcome) {
        await attempt(demo, async () => {
          if (!code) return { message: `Not connected: ${error}` };
          await demo.agent.finishConsent(code);
          return witnessSomething(demo);
        });
      }
      response.redirect(303, '/#agents');
    })
    .post('/demo-agent/:state/:action', async (request, response) => {
      const demo = demos.get(request.params.state);
      if (demo) {
        await attempt(demo, async () => {
          if (request.params.action !== 'disconnect') return witnessSomething(demo);
          await demo.agent.disconnect();
          return { message: 'Disconnected from its own side.' };
        });
      }
      response.redirect(303, '/#agents');
    });
}
