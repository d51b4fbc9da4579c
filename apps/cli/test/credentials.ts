import { addUser, openApplication } from "@barwert/service";

/** Adds the first administrator, and returns the headers with which that user's program and browser ask. */
export async function credentialsFor(acting) {
  const [email, password] = ["root@example.org", "four words will do"];
  await addUser(acting, { email, password });
  const { application, close } = await openApplication(acting.store);
  const { name, value } = await application.logIn(email, password, "test");
  const cookie = `${name}=${encodeURIComponent(value)}`;
  const key = await (await application.sessionOf({ cookie })).createKey("Test");
  await close();
  return { "x-api-key": key, cookie };
}
