// The globals that Univer's prebuilt scripts expect to find. The pane shares this copy of React.
import * as icons from "@univerjs/icons-svg";
import * as React from "react";
import * as ReactDOM from "react-dom";
import * as client from "react-dom/client";
import * as jsxRuntime from "react/jsx-runtime";

Object.assign(window, {
  React: { ...React, ...jsxRuntime },
  ReactDOM: { ...ReactDOM, ...client },
  UniverIconsSvg: icons,
});
