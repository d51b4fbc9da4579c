import { Link } from "@/components/link.tsx";
import { speaker } from "@/lib/preferences.ts";

export default async function NotFound() {
  const t = await speaker();
  return (
    <main className="narrow">
      <h1>{t("notFound")}</h1>
      <p>{t("notFoundText")}</p>
      <Link href="/">{t("funds")}</Link>
    </main>
  );
}
