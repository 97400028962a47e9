import { Button } from "@fluentui/react-components";
import { ArrowDownload16Regular } from "@fluentui/react-icons";
import { type ReactElement, useContext } from "react";
import { HostContext } from "../../controls/host";
import type { Action } from "../../controls/use-action";
import type { Figure } from "../figures/figure";
import type { ChartStyle } from "../style";
import { canCopy, copySvg, download, exportToSheet } from "./export";

interface Props {
  readonly figure: Figure;
  readonly style: ChartStyle;
  readonly action: Action;
}

/** Downloads, or where the host ignores those, the routes that it has. */
export function ExportButtons({ figure, style, action }: Props): ReactElement {
  const workbook = useContext(HostContext);
  const shared = { size: "small", disabledFocusable: action.busy } as const;
  if (workbook?.ignoresDownloads) {
    return (
      <>
        <Button {...shared} onClick={() => action.run(() => exportToSheet(workbook, figure, style))}>
          PNG to a sheet
        </Button>
        {canCopy() && (
          <Button {...shared} onClick={() => action.run(() => copySvg(figure, style))}>
            Copy SVG
          </Button>
        )}
      </>
    );
  }
  return (
    <>
      {(["png", "svg"] as const).map((format) => (
        <Button
          {...shared}
          key={format}
          icon={<ArrowDownload16Regular />}
          aria-label={`Save as ${format.toUpperCase()}`}
          onClick={() => action.run(() => download(figure, style, format))}
        >
          {format.toUpperCase()}
        </Button>
      ))}
    </>
  );
}
