/**
 * An active's factors as Chuard (1978) describes them: the cohort [x₀]x is built forward in plain objects, for each
 * starting age anew. It shares no code with the core. It knows the plans with a lifelong disability pension, and the
 * columns of the shipped basis.
 *
 * @param keepsAnnuities Look a survivor's or a child's annuity up once it is known, as one would in a printed table.
 */
export function plainCohorts({ rows, baseYear, plan, interest }, keepsAnnuities) {
  const v = 1 / (1 + interest);
  const m = plan.paymentsPerYear;
  const [alpha, beta] = [(m + 1) / (2 * m), (m - 1) / (2 * m)];
  const tables = { m: [], f: [] };
  for (const row of rows) tables[row.sex][row.age] = row;
  const bands = Object.entries(plan.credits);
  const creditAt = (age) => bands.findLast(([firstAge]) => firstAge <= age)?.[1] ?? 0;

  function death(sex, birthYear, column, age) {
    if (age >= tables[sex].length - 1) return 1;
    const row = tables[sex][age];
    return Math.min(1, (row[column] ?? row.q) * Math.exp(-row.improvement * (birthYear + age - baseYear)));
  }

  const known = new Map();
  function kept(key, compute) {
    if (!keepsAnnuities) return compute();
    if (!known.has(key)) known.set(key, compute());
    return known.get(key);
  }

  function annuity(fromAge, endAge, survival) {
    let value = 0;
    for (let age = fromAge, discounted = 1; age < endAge; age++) {
      const p = survival(age);
      value += discounted * (alpha + beta * v * p);
      discounted *= v * p;
    }
    return value;
  }

  function between(age, valueAt) {
    const whole = Math.floor(age);
    return whole === age ? valueAt(age) : (whole + 1 - age) * valueAt(whole) + (age - whole) * valueAt(whole + 1);
  }

  /** W(x) and K(x) */
  function claimsAt(sex, birthYear, age) {
    const { married, spouse_age, has_children, children = 0, child_age } = tables[sex][age];
    const other = sex === "m" ? "f" : "m";
    const survivor = (y) =>
      kept((2 * (birthYear + age - y) + Number(other === "f")) * 256 + y, () =>
        annuity(y, tables[other].length, (at) => 1 - death(other, birthYear + age - y, "q_survivor", at)),
      );
    const child = (z) => kept(z, () => annuity(z, plan.children.endAge, () => 1));
    const share = spouse_age < plan.spouse.minAge ? has_children : 1;
    return {
      spouse: married ? married * (share * between(spouse_age, survivor) + (1 - share) * plan.spouse.lumpSumYears) : 0,
      orphans: children ? children * between(child_age, child) : 0,
      children,
    };
  }

  /** Equations 28 and 29. */
  function workingYears(sex, birthYear, startAge) {
    const years = [];
    for (let age = startAge, A = 1, B = 0; age < plan.retirementAge[sex]; age++) {
      const [qa, qi] = [death(sex, birthYear, "q_active", age), death(sex, birthYear, "q_disabled", age)];
      const { incidence: I = 0, reactivation: R = 0 } = tables[sex][age];
      const [aa, ai] = [(1 - qa) * (1 - I), (I * (1 - qa / 2) * (1 - qi)) / (1 - qi / 2)];
      const [ia, ii] = [(R * (1 - qi / 2) * (1 - qa)) / (1 - qa / 2), (1 - qi) * (1 - R)];
      const next = { A: A * aa + B * ia, B: A * ai + B * ii };
      years.push({ age, A, B, next, ai, ii, deaths: A * (1 - aa - ai) + B * (1 - ia - ii) });
      ({ A, B } = next);
    }
    return years;
  }

  function retiredValues(sex, birthYear) {
    const sums = { own: 0, spouse: 0, orphans: 0, children: 0 };
    for (let age = plan.retirementAge[sex], discounted = 1; age < tables[sex].length; age++) {
      const q = death(sex, birthYear, "q", age);
      const claims = claimsAt(sex, birthYear, age);
      const year = discounted * (alpha + beta * v * (1 - q));
      sums.own += year;
      sums.spouse += discounted * Math.sqrt(v) * q * claims.spouse;
      sums.orphans += discounted * Math.sqrt(v) * q * claims.orphans;
      sums.children += year * claims.children;
      discounted *= v * (1 - q);
    }
    return sums;
  }

  return (sex, birthYear, startAge) => {
    const years = workingYears(sex, birthYear, startAge);
    const sums = { own: 0, spouse: 0, orphans: 0, children: 0, contributions: 0 };
    let discount = 1;
    for (const { age, A, B, next, ai, ii, deaths } of years) {
      const claims = claimsAt(sex, birthYear, age);
      const meanChildren = ((tables[sex][age - 1] ?? tables[sex][age]).children + claims.children) / 2;
      sums.own += discount * (alpha * B + beta * v * next.B);
      sums.spouse += discount * Math.sqrt(v) * deaths * claims.spouse;
      sums.orphans += discount * Math.sqrt(v) * deaths * claims.orphans;
      sums.children += discount * (B * meanChildren * (alpha + beta * v * ii) + A * beta * v * ai * claims.children);
      sums.contributions += discount * creditAt(age) * (alpha * A + beta * v * next.A);
      discount *= v;
    }
    const { A, B } = years.at(-1).next;
    const retired = Object.entries(retiredValues(sex, birthYear));
    return [
      ...retired.map(([pension, value]) => sums[pension] + discount * B * value),
      ...retired.map(([, value]) => discount * A * value),
      sums.contributions,
    ];
  };
}
