// What a user has typed on a page, carried through a login. It stays in the browser's tab.

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

interface Typed {
  /** The field's name, and which of the page's fields of that name it is. */
  readonly name: string;
  readonly place: number;
  readonly value: string;
  readonly isChecked: boolean;
}

export interface PutAside {
  readonly page: string;
  readonly typed: readonly Typed[];
  /** A browser lets no page choose a file. */
  readonly hadFiles: boolean;
}

const KEY = "barwert.typed";
/** Only these are put back, so that no other field undoes what someone else has saved since. */
const touched = new WeakSet<EventTarget>();

const controls = () => [...document.querySelectorAll<Control>("main :is(input, select, textarea)[name]")];
const namesakes = (name: string) => controls().filter((control) => control.name === name);

export function noteTouched({ target }: Event): void {
  if (target !== null) touched.add(target);
}

export function putTypedAside(): void {
  const own = controls().filter((control) => touched.has(control) && control.type !== "password");
  const typed = own
    .filter(({ type }) => type !== "file")
    .map((control) => ({
      name: control.name,
      place: namesakes(control.name).indexOf(control),
      value: control.value,
      isChecked: control.matches(":checked"),
    }));
  const aside: PutAside = { page: location.pathname + location.search, typed, hadFiles: typed.length < own.length };
  if (own.length > 0) sessionStorage.setItem(KEY, JSON.stringify(aside));
}

/** Once, and only on the page that it was typed on. */
export function takeTyped(): PutAside | undefined {
  const aside: PutAside | null = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  sessionStorage.removeItem(KEY);
  return aside?.page.split("?")[0] === location.pathname ? aside : undefined;
}

/** As if typed again, so that React takes note. False if the page no longer has the field, or the choice. */
export function typeAgain({ name, place, value, isChecked }: Typed): boolean {
  const control: Control | undefined = namesakes(name)[place];
  if (control === undefined) return false;
  if (control.type === "checkbox" || control.type === "radio") {
    if (control.matches(":checked") !== isChecked) control.click();
    return true;
  }
  Reflect.set(Object.getPrototypeOf(control), "value", value, control);
  for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind, { bubbles: true }));
  return control.value === value;
}
