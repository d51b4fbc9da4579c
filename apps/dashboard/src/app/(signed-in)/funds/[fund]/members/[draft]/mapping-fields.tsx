import type { ColumnName } from "@barwert/core";
import { COLUMN_NAMES, SEXES, STATUSES } from "@barwert/core";
import type { Mapping } from "@barwert/formats";
import type { Words } from "@barwert/report";
import type { DraftCheck } from "@barwert/service";
import { Checkbox, type Choices, FieldGroup, Input, Options, Select } from "@/components/fields.tsx";
import { DataTable } from "@/components/table.tsx";

type WordKind = "status" | "sex" | "married" | "sheets";

const KIND_OF_COLUMN: Partial<Record<ColumnName | "ignore", WordKind>> = {
  status: "status",
  pension_type: "status",
  sex: "sex",
  spouse_sex: "sex",
  married: "married",
};

const SETTLED_BY_SHEET = /^(sheet-hidden|list-of-leavers|column-missing)$/;

/** The fund's own words that the mapping explains, and those in the file that nothing does. */
function ownWords(
  { errors, problems, columns }: DraftCheck,
  mapping: Mapping,
): { kind: WordKind; word: string; meaning?: string }[] {
  const explained = (["status", "sex", "married", "sheets"] as const).flatMap((kind) =>
    Object.entries(mapping[kind] ?? {}).map(([word, meaning]) => ({ kind, word, meaning })),
  );
  const unknown = errors.flatMap(({ code, column, examples }) => {
    const kind = KIND_OF_COLUMN[columns.find(({ heading }) => heading === column)?.readAs ?? "ignore"];
    if (kind === undefined || !/^(word-unknown|status-(ambiguous|missing)|sex-ambiguous)$/.test(code)) return [];
    return (code === "sex-ambiguous" ? ["0", "1"] : examples.map(({ value = "" }) => value)).map((word) => ({
      kind,
      word,
    }));
  });
  const sheets = problems.flatMap(({ code, sheet }) =>
    sheet !== undefined && SETTLED_BY_SHEET.test(code) ? [{ kind: "sheets" as const, word: sheet }] : [],
  );
  return [
    ...new Map([...unknown, ...sheets, ...explained].map((entry) => [`${entry.kind} ${entry.word}`, entry])).values(),
  ];
}

function columnRows(t: Words, { columns, sheets, problems }: DraftCheck) {
  const roles: Choices = (["ignore", ...COLUMN_NAMES] as const).map((role) => [role, t(`column.${role}`)]);
  return columns.map(({ heading, readAs: guess, samples }, row) => {
    const reading = sheets.flatMap((sheet) => sheet.columns).find((column) => column.heading === heading);
    // The answer is remembered for this heading alone, so that it cannot spoil a file with another.
    const isOpen = problems.some(({ code, column }) => code === "pension-period-ambiguous" && column === heading);
    const readAs = isOpen ? "" : (reading?.readAs ?? guess);
    const note = [
      reading?.dateOrder && t(reading.dateOrder),
      reading?.decimalMark && `${t("decimalMark")} « ${reading.decimalMark} »`,
    ];
    return [
      heading,
      <span key="samples" className="samples">
        {samples.join(" · ")}
      </span>,
      <span key="readAs" className="read-as">
        <input type="hidden" name={`heading.${row}`} value={heading} />
        <input type="hidden" name={`was.${row}`} value={readAs} />
        <select name={`readAs.${row}`} aria-label={heading} defaultValue={readAs}>
          <Options choices={isOpen ? [["", t("periodOpen")], ...roles] : roles} />
        </select>
        <small>{note.filter(Boolean).join(", ")}</small>
      </span>,
    ];
  });
}

export function MappingFields({
  t,
  date,
  check,
  mapping,
}: {
  t: Words;
  date: string;
  check: DraftCheck;
  mapping: Mapping;
}) {
  const automatic = ["", t("automatic")] as const;
  const statuses: Choices = STATUSES.map((status) => [status, t(`status.${status}`)]);
  const meanings: Record<WordKind, Choices> = {
    status: statuses,
    sex: SEXES.map((sex) => [sex, t(`sex.${sex}`)]),
    married: [
      ["yes", t("yes")],
      ["no", t("no")],
    ],
    sheets: [["read", t("sheet.read")], ["ignore", t("column.ignore")], ...statuses],
  };
  const words = ownWords(check, mapping);
  return (
    <>
      <input type="hidden" name="mapping" value={JSON.stringify(mapping)} />
      <DataTable
        label={t("howRead")}
        headings={[t("heading"), t("samples"), t("readAs")]}
        rows={columnRows(t, check)}
        textColumns={3}
        isStacked
      />
      {words.length > 0 && (
        <FieldGroup legend={t("ownWords")}>
          {words.map(({ kind, word, meaning }, row) => (
            <div key={`${kind} ${word}`}>
              <input type="hidden" name={`word.${row}`} value={word} />
              <input type="hidden" name={`kind.${row}`} value={kind} />
              <Select
                label={`${t(kind === "sheets" ? "sheet" : `column.${kind}`)} «${word}»`}
                name={`meaning.${row}`}
                value={meaning}
                choices={[["", "–"], ...meanings[kind]]}
              />
            </div>
          ))}
        </FieldGroup>
      )}
      <FieldGroup>
        <Input label={t("valuationDate")} name="date" type="date" defaultValue={date} required />
        <Select
          label={t("dateOrder")}
          name="dateOrder"
          value={mapping.dateOrder}
          choices={[automatic, ["dmy", t("dmy")], ["mdy", t("mdy")], ["ymd", t("ymd")]]}
        />
        <Select
          label={t("decimalMark")}
          name="decimalMark"
          value={mapping.decimalMark}
          choices={[automatic, [".", "1234.50"], [",", "1234,50"]]}
        />
      </FieldGroup>
      <Checkbox
        label={t("splitPartlyDisabled")}
        name="splitPartlyDisabled"
        defaultChecked={mapping.splitPartlyDisabled}
      />
    </>
  );
}
