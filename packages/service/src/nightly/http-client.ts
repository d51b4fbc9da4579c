// Apart, so that it is loaded only for a webhook. Node's own fetch knows no proxy.
export { EnvHttpProxyAgent, fetch } from "undici";
