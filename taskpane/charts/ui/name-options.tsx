import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Fold } from "../../controls/layout";
import type { Curves, Intervals, Series } from "../figures/figure";
import { bandKeysOf, listedSeries } from "../figures/legend";
import { colorFor } from "../figures/styled";
import { colorOf, ON_WHITE, paletteFor } from "../palette";
import { type ChartStyle, chosenFor } from "../style";
import { OptionGroup, TextOption } from "./text-option";

const useStyles = makeStyles({
  entry: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) 40px",
    alignItems: "end",
    columnGap: tokens.spacingHorizontalS,
  },
  lone: { alignItems: "center" },
  color: { width: "40px", height: "32px", padding: 0, border: "none", background: "none", cursor: "pointer" },
});

/** More fields than this are folded away. */
const MOST_IN_VIEW = 6;

interface Props {
  readonly figure: Curves | Intervals;
  readonly style: ChartStyle;
  set(change: ChartStyle): void;
}

/** A field for each of some texts of the figure, labelled with the text that it replaces. */
function renaming(kind: "panels" | "entries", { style, set }: Props): (name: string) => ReactElement {
  return (name) => (
    <TextOption
      key={name}
      label={name}
      value={chosenFor(style[kind], name)}
      placeholder={name}
      onChange={(text) => set({ [kind]: { ...style[kind], [name]: text } })}
    />
  );
}

export function PanelTitles(props: Props): ReactElement | null {
  const titles = [...new Set(props.figure.panels.map(({ title }) => title))].filter(Boolean);
  if (titles.length === 0) return null;
  const group = <OptionGroup name="Panel titles">{titles.map(renaming("panels", props))}</OptionGroup>;
  return titles.length > MOST_IN_VIEW ? <Fold title={`Titles of the ${titles.length} panels`}>{group}</Fold> : group;
}

/** The legend's entries, each curve's with its colour. A figure without a legend has one colour. */
export function LegendEntries(props: Props): ReactElement {
  const { figure, style, set } = props;
  const styles = useStyles();
  const picker = (look: Series["look"], label: string): ReactElement => (
    <input
      type="color"
      className={styles.color}
      aria-label={label}
      title={label}
      value={colorOf({ look, color: colorFor(style, look) }, paletteFor(style, ON_WHITE))}
      onChange={({ target }) => set({ colors: { ...style.colors, [look]: target.value } })}
    />
  );
  const listed = figure.kind === "curves" ? listedSeries(figure) : [];
  if (figure.kind !== "curves" || listed.length === 0) {
    return <label className={mergeClasses(styles.entry, styles.lone)}>Colour {picker(0, "Colour")}</label>;
  }
  const field = renaming("entries", props);
  return (
    <OptionGroup name="Legend entries">
      {[...new Map(listed.map(({ name, look }) => [name, look]))].map(([name, look]) => (
        <div key={name} className={styles.entry}>
          {field(name)}
          {picker(look, `Colour of ${name}`)}
        </div>
      ))}
      {!style.hidesBands && bandKeysOf(figure).map(({ name }) => field(name))}
    </OptionGroup>
  );
}
