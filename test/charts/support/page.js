// Runs in the browser: one chart, in a pane 320 px wide.
import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createElement, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { ResultChart } from "../../../taskpane/charts";

function Styled({ source, first }) {
  const [style, onStyleChange] = useState(first);
  window.chartStyle = style;
  return createElement(ResultChart, { source, style, onStyleChange });
}

const root = createRoot(document.querySelector("main"));
let shown = 0;

window.showChart = ({ source, style = {}, dark = false }) => {
  const chart = createElement(Styled, { key: shown++, source, first: style });
  const theme = dark ? webDarkTheme : webLightTheme;
  flushSync(() => root.render(createElement(FluentProvider, { theme, style: { padding: 12 } }, chart)));
};
