import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

export const CLIENT = { clientId: "barwert", clientSecret: "a secret: with signs & spaces" };

const SECONDS = 600;

/** A real provider on loopback. In place of a login form, it logs in `visitor`, or refuses if there is none. */
export async function startProvider() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const self = {
    issuer,
    visitor: undefined,
    admit(redirectUri) {
      const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
      const provider = new Provider(issuer, {
        clients: [{ client_id: CLIENT.clientId, client_secret: CLIENT.clientSecret, redirect_uris: [redirectUri] }],
        jwks: { keys: [privateKey.export({ format: "jwk" })] },
        claims: { email: ["email", "email_verified"] },
        pkce: { required: () => true },
        // Its own pages load fonts from the internet.
        features: { devInteractions: { enabled: false } },
        renderError: (context, out) => Object.assign(context, { body: out }),
        ttl: { AccessToken: SECONDS, Grant: SECONDS, IdToken: SECONDS, Interaction: SECONDS, Session: SECONDS },
        findAccount: (_, accountId) => ({ accountId, claims: () => self.visitor }),
      });
      async function outcome() {
        if (self.visitor === undefined) return { error: "access_denied" };
        const grant = new provider.Grant({ accountId: self.visitor.sub, clientId: CLIENT.clientId });
        grant.addOIDCScope("openid email");
        return { login: { accountId: self.visitor.sub }, consent: { grantId: await grant.save() } };
      }
      const handle = provider.callback();
      server.on("request", async (request, response) =>
        request.url.startsWith("/interaction/")
          ? provider.interactionFinished(request, response, await outcome())
          : handle(request, response),
      );
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return self;
}
