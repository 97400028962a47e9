import { makeStyles, useThemeClassName } from "@fluentui/react-components";
import type { PlotlyHTMLElement } from "plotly.js";
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { messageOf } from "../../../src/base/errors";
import { Message } from "../../controls/feedback";
import { describe } from "../figures/describe";
import type { Figure } from "../figures/figure";
import { styled } from "../figures/styled";
import { ON_DARK, ON_WHITE, type Palette } from "../palette";
import { CONFIG, drawable, type PlotlyLibrary, libraryFor } from "../plotly/library";
import { panePlot } from "../plotly/plot";
import type { ChartStyle, Eye } from "../style";

const useStyles = makeStyles({
  // The box's width comes from its parent alone, so that a drawing never keeps the pane from narrowing.
  box: { width: 0, minWidth: "100%", minHeight: "60px", overflowX: "auto", overflowY: "hidden", color: "inherit" },
});

/** Fluent's theme is known by the colour that it gives the text. */
function paletteAt(element: HTMLElement): Palette {
  const [red, green, blue] = (getComputedStyle(element).color.match(/[\d.]+/g) ?? []).map(Number);
  const palette = red + green + blue > 1.5 * 255 ? ON_DARK : ON_WHITE;
  const background = getComputedStyle(element).getPropertyValue("--colorNeutralBackground1").trim();
  return { ...palette, background: background || palette.background };
}

/** One element that Plotly draws in. Drawings wait their turn, and one that a later one overtakes is skipped. */
class Easel {
  private library: PlotlyLibrary | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private latest: number = 0;

  constructor(
    private readonly element: HTMLElement,
    private readonly onTurn: (eye: Eye) => void,
  ) {}

  draw(figure: Figure, style: ChartStyle, width: number): Promise<void> {
    return this.inTurn(async (isOvertaken) => {
      const plot = panePlot(figure, drawable(figure, style), width, paletteAt(this.element));
      Object.assign(this.element.style, { width: `${plot.layout.width}px`, height: `${plot.layout.height}px` });
      const library = await libraryFor(plot);
      if (isOvertaken()) return;
      if (library !== this.library) this.library?.purge(this.element);
      this.library = library;
      const drawn: PlotlyHTMLElement = await library.react(this.element, plot.data, plot.layout, CONFIG);
      drawn.removeAllListeners("plotly_relayout");
      drawn.on("plotly_relayout", (change) => {
        const eye = (change as Record<string, { eye?: Eye } | undefined>)["scene.camera"]?.eye;
        if (eye) this.onTurn(eye);
      });
    });
  }

  /** Gives back the WebGL context, of which a page has only a few. */
  clear(): Promise<void> {
    return this.inTurn(async () => this.library?.purge(this.element));
  }

  private inTurn(work: (isOvertaken: () => boolean) => Promise<void>): Promise<void> {
    const ticket = ++this.latest;
    const isOvertaken = (): boolean => ticket !== this.latest;
    const done = this.queue.then(() => (isOvertaken() ? undefined : work(isOvertaken)));
    this.queue = done.catch(() => undefined);
    return done;
  }
}

interface Props {
  readonly figure: Figure;
  readonly style: ChartStyle;
  /** The user has turned a surface. */
  onTurn(eye: Eye): void;
}

export function PlotView({ figure, style, onTurn }: Props): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const turned = useRef(onTurn);
  const [easel, setEasel] = useState<Easel>();
  const [width, setWidth] = useState(0);
  const [scrolls, setScrolls] = useState(false);
  const [isBusy, setBusy] = useState(true);
  const [failure, setFailure] = useState<string>();
  const theme = useThemeClassName();
  turned.current = onTurn;

  useLayoutEffect(() => {
    const own = new Easel(canvas.current!, (eye) => turned.current(eye));
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(box.current!);
    setEasel(own);
    return () => {
      observer.disconnect();
      void own.clear();
    };
  }, []);

  // A parent may make an equal style anew each time that it renders, which mustn't undo the user's zoom.
  const styleText = JSON.stringify(style);
  useEffect(() => {
    if (!easel || width === 0) return;
    let isCurrent = true;
    setBusy(true);
    void easel
      .draw(figure, JSON.parse(styleText), width)
      .then(() => undefined, messageOf)
      .then((message) => {
        // The element goes before this effect is cleaned up.
        if (!isCurrent || !canvas.current) return;
        setFailure(message);
        setScrolls(canvas.current.offsetWidth > width);
        setBusy(false);
      });
    return () => void (isCurrent = false);
  }, [easel, figure, styleText, width, theme]);

  // eslint-disable-next-line react-hooks/exhaustive-deps -- `styleText` stands for `style`, which is new at each render.
  const description = useMemo(() => describe(styled(figure, style), style.note), [figure, styleText]);
  return (
    <>
      <div
        ref={box}
        className={useStyles().box}
        role="img"
        aria-label={description}
        aria-busy={isBusy}
        tabIndex={scrolls ? 0 : undefined}
      >
        <div ref={canvas} hidden={failure !== undefined} aria-hidden />
      </div>
      {failure !== undefined && <Message intent="error">The chart couldn't be drawn: {failure}</Message>}
    </>
  );
}
