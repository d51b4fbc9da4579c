import { speaker } from "./preferences.ts";
import { type PageProps, queryOf } from "./routes.ts";
import { pageSession } from "./session.ts";

/** What a page behind the login works with: the user's words and session, the query, and the values in its path. */
export async function pageContext<Names extends string>(props: PageProps<Names>) {
  return { ...(await props.params), t: await speaker(), session: await pageSession(), query: await queryOf(props) };
}
