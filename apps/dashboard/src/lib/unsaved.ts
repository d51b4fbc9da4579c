// The page's forms that hold something typed and not yet sent. In the browser only.

export interface Unsaved {
  readonly title: string;
  /** It saves what it holds, and does not merely start something. */
  readonly isSaving: boolean;
}

const forms = new Map<HTMLFormElement, Unsaved>();
const listeners = new Set<() => void>();

export function markUnsaved(form: HTMLFormElement, unsaved: Unsaved | undefined): void {
  if (unsaved === undefined) forms.delete(form);
  else forms.set(form, unsaved);
  for (const listener of listeners) listener();
}

/** Once what was typed is safe elsewhere, or given up. */
export function forgetUnsaved(): void {
  for (const form of forms.keys()) markUnsaved(form, undefined);
}

export function watchUnsaved(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Their titles, as a sentence lists them. Empty if there are none. */
export function unsavedTitles(isMeant: (unsaved: Unsaved, form: HTMLFormElement) => boolean = () => true): string {
  return [...forms]
    .flatMap(([form, unsaved]) =>
      form.closest("main#content") && isMeant(unsaved, form) ? [`«${unsaved.title}»`] : [],
    )
    .join(", ");
}

/** What a form's fields hold now, or what they held when the page came. */
export function contentOf(form: HTMLFormElement, when: "now" | "at-first" = "now"): string {
  const isNow = when === "now";
  const values = [...form.elements].flatMap((field): unknown[] => {
    if (field instanceof HTMLSelectElement)
      return [
        isNow
          ? field.selectedIndex
          : Math.max(
              0,
              [...field.options].findIndex((option) => option.defaultSelected),
            ),
      ];
    if (field instanceof HTMLTextAreaElement) return [isNow ? field.value : field.defaultValue];
    if (!(field instanceof HTMLInputElement) || field.type === "password") return [];
    if (field.type === "checkbox" || field.type === "radio") return [isNow ? field.checked : field.defaultChecked];
    return [isNow ? field.value : field.defaultValue];
  });
  return JSON.stringify(values);
}
