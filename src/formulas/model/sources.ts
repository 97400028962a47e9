// The published work behind each part of a model.
import { isXtabond } from "../../regression/keywords";
import type { ModelRecord, Source } from "./record";

type Parts = Omit<ModelRecord, "sources">;
type SourcesBy<Part extends string | undefined> = Readonly<Partial<Record<Part & string, readonly Source[]>>>;

const METHODS: SourcesBy<Parts["method"]> = {
  projection: ["Jordà (2005)"],
  "event-study": ["Dube, Girardi, Jordà and Taylor (2025)"],
  "smooth-transition": ["González, Teräsvirta, van Dijk and Yang (2017)"],
  threshold: ["Hansen (1999)"],
};

const ESTIMATORS: SourcesBy<Parts["estimator"]> = {
  random: ["Swamy and Arora (1972)"],
  "hausman-taylor": ["Hausman and Taylor (1981)"],
  "gmm-difference": ["Arellano and Bond (1991)"],
  "gmm-system": ["Blundell and Bond (1998)"],
  "mean-group": ["Pesaran and Smith (1995)"],
  quantile: ["Portnoy and Koenker (1997)"],
};

const ERRORS: SourcesBy<Parts["errors"]["kind"] | Parts["errors"]["correction"]> = {
  "newey-west": ["Newey and West (1987)"],
  "driscoll-kraay": ["Driscoll and Kraay (1998)"],
  pcse: ["Beck and Katz (1995)"],
  "pcse-time": ["Beck and Katz (1995)"],
  CR2: ["Bell and McCaffrey (2002)"],
  CR3: ["Bell and McCaffrey (2002)"],
  windmeijer: ["Windmeijer (2005)"],
};

const BANDS: SourcesBy<Parts["bands"]> = {
  "anderson-rubin": ["Anderson and Rubin (1949)"],
  // The profile itself is our own. This is the source of its scale.
  profile: ["Bell and McCaffrey (2002)"],
  bootstrap: ["Montiel Olea and Plagborg-Møller (2021)"],
};

const CORRECTIONS: SourcesBy<Parts["corrections"][number]> = {
  analytic: ["Herbst and Johannsen (2024)"],
  jackknife: ["Mei, Sheng and Shi (2023)"],
  forward: ["Hayakawa (2009)"],
  smoothing: ["Barnichon and Brownlees (2019)"],
};

/** A family's description of its model, with the sources of all its parts. */
export function withSources(parts: Parts): ModelRecord {
  const { method, estimator, gmmStyle, effects, instruments, errors, bands, corrections } = parts;
  const sources = [
    METHODS[method],
    method === "threshold" && instruments ? (["Kremer, Bick and Nautz (2013)"] as const) : [],
    estimator && ESTIMATORS[estimator],
    isXtabond(gmmStyle) ? (["Roodman (2009)"] as const) : [],
    effects.kind === "cce" ? (["Pesaran (2006)"] as const) : [],
    ERRORS[errors.kind],
    errors.correction && ERRORS[errors.correction],
    errors.isPrewhitened ? (["Andrews and Monahan (1992)"] as const) : [],
    bands && BANDS[bands],
    ...corrections.map((correction) => CORRECTIONS[correction]),
  ];
  return { ...parts, sources: sources.flatMap((own) => own ?? []) };
}
