import type { Field } from "@barwert/core";

/** What a column holds. */
export interface Role {
  readonly field: Field;
  /** A `bare` pension does not say its period. A `weak` heading may mean something else, so its words are not enforced. */
  readonly form?: "gross" | "yearly" | "monthly" | "bare" | "weak" | "part";
  /** Which `part` of the savings. The extra-mandatory one completes the BVG savings. */
  readonly part?: "extra" | "employee" | "employer";
  /** A salary that earns the legal credits, whether or not it is the insured one. */
  readonly isOfLaw?: true;
}

/**
 * The headings of German, French, Italian and English member files. Where a file has several for one field, the one
 * listed first is read: an insured salary goes before a gross one, and a yearly pension before a monthly one.
 */
export const HEADINGS: readonly (Role & { readonly headings: string })[] = [
  {
    field: "id",
    headings: `Versichertennummer|Vers.-Nr.|Personalnummer|Pers.-Nr.|Personen-ID|Destinatär-Nr.|Mitgliednummer|ID|
      Numéro d'assuré|No assuré|N° assuré|Matricule|No personnel|Numero d'assicurato|N. assicurato|Matricola|
      Numero personale|Member ID|Member number|Employee ID|Participant ID|Person ID|Versicherten-Nr.|
      Versicherten-ID|Mitglieder-Nr.|Mitgliedernummer|Personennummer|Numéro assuré|No d'assuré|Member no.`,
  },
  { field: "id", headings: `Nr.|Nummer|No|Numéro|Numero|Number` },
  {
    field: "id",
    headings: `AHV-Nr.|AHV-Nummer|AHVN13|SV-Nr.|Sozialversicherungsnummer|No AVS|N° AVS|Numéro AVS|NAVS13|NSS|N. AVS|Numero AVS|
      AHV number|OASI number|SSN|Social security number`,
  },
  { field: "sex", headings: `Geschlecht|Geschl.|Sexe|Sesso|Sex|Gender` },
  { field: "sex", headings: `Genre` },
  {
    field: "birthDate",
    headings: `Geburtsdatum|GebDat|Geb.-Datum|Geb.Dat.|Date de naissance|Naissance|Né(e) le|Data di nascita|Nato il|
      Date of birth|Birth date|DOB|Geburtstag|Birthday|Nata il|Data nascita|Date naissance`,
  },
  {
    field: "birthDate",
    headings: `Jahrgang|Geburtsjahr|Jg.|Année de naissance|Anno di nascita|Year of birth|Birth year`,
  },
  {
    field: "status",
    headings: `Status|Versichertenstatus|Destinatärart|Statut|Type d'assuré|Stato assicurativo|Tipo di assicurato|
      Member status|Member type|Stato`,
  },
  { field: "status", headings: `Bestand` },
  {
    field: "pensionType",
    headings: `Rentenart|Art der Rente|Art der Leistung|Nature de la rente|Leistungsart|Rententyp|Genre de rente|Type de rente|Type de prestation|Genere di rendita|
      Tipo di rendita|Pension type|Benefit type`,
  },
  {
    field: "salary",
    headings: `Versicherter Lohn|Vers. Lohn|Vers. Jahreslohn|Versicherter Verdienst|Versicherter Jahreslohn|Salaire assuré|Gain assuré|
      Traitement assuré|Salaire cotisant|Salario assicurato|Guadagno assicurato|Stipendio assicurato|
      Insured salary|Pensionable salary`,
  },
  {
    field: "salary",
    headings: `Versicherter Lohn Sparen|Sparlohn|Salaire assuré épargne|Salaire épargne|Salario assicurato risparmio|
      Savings salary`,
  },
  {
    field: "salary",
    headings: `Koordinierter Lohn|Koord. Lohn|Salaire coordonné|Salario coordinato|Coordinated salary`,
  },
  { field: "salary", isOfLaw: true, headings: `BVG-Lohn|Salaire LPP|Salario LPP|BVG salary` },
  { field: "salary", headings: `Salary` },
  {
    field: "salary",
    form: "gross",
    headings: `Jahreslohn|AHV-Lohn|AHV-Jahreslohn|Massgebender Lohn|Gemeldeter Lohn|Bruttolohn|Salaire annuel|Salaire AVS|
      Salaire déterminant|Salaire annoncé|Salario annuo|Salario AVS|Salario determinante|Stipendio annuo|
      Annual salary|Gross salary|Reported salary|Salaire brut|Salario lordo`,
  },
  {
    field: "savings",
    headings: `Altersguthaben|AGH|Sparguthaben|Sparkapital|Alterskapital|Avoir de vieillesse|Capital épargne|
      Avoir d'épargne|Compte épargne|Avere di vecchiaia|Capitale di risparmio|Retirement savings|
      Retirement assets|Savings capital|Account balance|Savings`,
  },
  {
    field: "savings",
    headings: `Passives Altersguthaben|Altersguthaben Invalide|Avoir de vieillesse passif|Avere di vecchiaia passivo|
      Disabled member savings`,
  },
  {
    field: "savings",
    form: "part",
    part: "extra",
    headings: `Altersguthaben Überobligatorium|Überobligatorisches Altersguthaben|Altersguthaben überobligatorisch|
      AGH Überobligatorium|Sparkapital Überobligatorium|Sparguthaben Überobligatorium|Avoir de vieillesse surobligatoire|
      Avoir surobligatoire|Avere di vecchiaia sovraobbligatorio|Avere sovraobbligatorio|Extra-mandatory savings|
      Savings extra-mandatory`,
  },
  {
    field: "savings",
    form: "part",
    part: "employee",
    headings: `Altersguthaben Arbeitnehmer|Altersguthaben AN|AGH AN|Sparkapital Arbeitnehmer|Sparkapital AN|
      Sparguthaben Arbeitnehmer|Avoir de vieillesse employé|Capital épargne employé|Avere di vecchiaia dipendente|
      Employee savings|Savings employee`,
  },
  {
    field: "savings",
    form: "part",
    part: "employer",
    headings: `Altersguthaben Arbeitgeber|Altersguthaben AG|AGH AG|Sparkapital Arbeitgeber|Sparkapital AG|
      Sparguthaben Arbeitgeber|Avoir de vieillesse employeur|Capital épargne employeur|Avere di vecchiaia datore di lavoro|
      Employer savings|Savings employer`,
  },
  {
    field: "pension",
    form: "yearly",
    headings: `Jahresrente|Rente pro Jahr|Rente p.a.|Jährliche Rente|Rente annuelle|Pension annuelle|Rendita annua|
      Rendita annuale|Annual pension|Annual benefit|Yearly pension`,
  },
  {
    field: "pension",
    form: "monthly",
    headings: `Monatsrente|Rente pro Monat|Monatliche Rente|Rente mensuelle|Pension mensuelle|Rendita mensile|
      Monthly pension|Monthly benefit`,
  },
  { field: "pension", headings: `Pension` },
  {
    field: "pension",
    form: "bare",
    headings: `Rente|Rentenbetrag|Montant de la rente|Rendita|Importo della rendita|Pension amount|Benefit amount`,
  },
  {
    field: "pensionStart",
    headings: `Rentenbeginn|Leistungsbeginn|Anspruchsbeginn|Début de la rente|Début du droit|Inizio della rendita|
      Inizio del diritto|Pension start|Commencement date`,
  },
  {
    field: "pensionEnd",
    headings: `Rentenende|Befristet bis|Fin de la rente|Fin du droit|Fine della rendita|Fine del diritto|Pension end|
      End date`,
  },
  {
    field: "oldAgePension",
    headings: `Projizierte Altersrente|Voraussichtliche Altersrente|Versicherte Altersrente|Rente de vieillesse projetée|
      Rendita di vecchiaia prevista|Old-age pension|Projected pension`,
  },
  {
    field: "disabilityPension",
    headings: `Versicherte Invalidenrente|Rente d'invalidité assurée|Rendita d'invalidità assicurata|
      Insured disability pension|Disability pension`,
  },
  {
    field: "vestedBenefit",
    headings: `Austrittsleistung|Freizügigkeitsleistung|FZL|Prestation de sortie|Prestation de libre passage|PLP|
      Prestazione d'uscita|Prestazione di libero passaggio|Vested benefit|Termination benefit`,
  },
  {
    field: "bvgSavings",
    headings: `BVG-Altersguthaben|Altersguthaben BVG|Altersguthaben nach BVG|Altersguthaben gemäss BVG|AGH BVG|BVG-AGH|BVG-Guthaben|
      Obligatorisches Altersguthaben|Altersguthaben Obligatorium|Altersguthaben obligatorisch|AGH Obligatorium|
      Sparkapital Obligatorium|Sparguthaben Obligatorium|Savings mandatory|Avoir obligatoire|Schattenrechnung|Avoir de vieillesse LPP|Avoir LPP|
      Avoir de vieillesse selon la LPP|Avoir de vieillesse obligatoire|Compte témoin|Avere di vecchiaia LPP|Avere LPP|
      Avere di vecchiaia obbligatorio|Conto testimone|BVG savings|BVG retirement savings|Mandatory savings|Shadow account`,
  },
  {
    field: "bvgSalary",
    headings: `Koordinierter Lohn BVG|Koordinierter BVG-Lohn|Versicherter Lohn BVG|Salaire coordonné LPP|Salaire assuré LPP|
      Salario coordinato LPP|Salario assicurato LPP|Coordinated BVG salary`,
  },
  {
    field: "employment",
    headings: `Beschäftigungsgrad|Pensum|Arbeitspensum|BG|Taux d'occupation|Taux d'activité|Degré d'occupation|
      Grado di occupazione|Grado d'occupazione|Degree of employment|Employment level|FTE`,
  },
  {
    field: "entryDate",
    headings: `Eintrittsdatum|Eintritt|Diensteintritt|Firmeneintritt|Date d'entrée|Entrée|Entrée en service|Data di entrata|
      Data d'entrata|Entrata|Entry date|Date of entry|Hire date|Start of service`,
  },
  {
    field: "insured",
    headings: `Rückversichert|Rückgedeckt|Rückversicherte Rente|Réassuré|Réassurée|Rente réassurée|Riassicurato|Riassicurata|
      Rendita riassicurata|Reinsured|Paid by insurer`,
  },
  { field: "married", headings: `Verheiratet|Marié|Marié(e)|Coniugato|Married` },
  { field: "married", form: "weak", headings: `Zivilstand|État civil|Stato civile|Marital status|Civil status` },
  {
    field: "spouseBirthDate",
    headings: `Geburtsdatum Ehegatte|Geburtsdatum Partner|GebDat Partner|Date de naissance du conjoint|Naissance conjoint|
      Data di nascita del coniuge|Spouse date of birth|Spouse DOB|Spouse birth date`,
  },
  {
    field: "spouseSex",
    headings: `Geschlecht Ehegatte|Geschlecht Partner|Sexe du conjoint|Sesso del coniuge|Spouse sex|Spouse gender`,
  },
  { field: "group", headings: `Gruppe|Groupe|Gruppo|Group` },
  {
    field: "group",
    headings: `Vorsorgewerk|Caisse de prévoyance|Œuvre de prévoyance|Cassa di previdenza|Sub-fund|Pension unit`,
  },
  {
    field: "group",
    headings: `Arbeitgeber|Firma|Anschluss|Anschluss-Nr.|Employeur|Entreprise|Affiliation|Datore di lavoro|Ditta|Employer|
      Company`,
  },
  { field: "plan", headings: `Vorsorgeplan|Plan|Plan de prévoyance|Piano di previdenza|Piano|Pension plan|Plan code` },
  { field: "plan", form: "weak", headings: `Personenkreis|Kategorie|Catégorie|Categoria|Category` },
  {
    field: "exitDate",
    headings: `Austrittsdatum|Austritt|Date de sortie|Sortie|Data di uscita|Uscita|Exit date|Leaving date|
      Termination date`,
  },
  { field: "deathDate", headings: `Todesdatum|Date de décès|Data del decesso|Date of death|DOD` },
  {
    field: "valuationDate",
    headings: `Stichtag|Bilanzstichtag|Berechnungsdatum|Date de référence|Date de calcul|Date d'évaluation|
      Data di riferimento|Giorno di riferimento|Valuation date|As-of date`,
  },
  {
    field: "disabilityDegree",
    headings: `IV-Grad|Invaliditätsgrad|Degré d'invalidité|Taux d'invalidité|Degré AI|Grado d'invalidità|Grado AI|
      Degree of disability|Disability degree`,
  },
  {
    field: "pensionShare",
    headings: `Rentenanteil|Rentenbruchteil|Rentenberechtigung|Quotité de la rente|Quotité de rente|Quota di rendita|
      Quota della rendita|Pension share`,
  },
];
