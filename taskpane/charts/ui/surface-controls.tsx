import { Button, Checkbox } from "@fluentui/react-components";
import { ArrowRotateClockwise16Regular, ArrowRotateCounterclockwise16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { Remark, Row } from "../../controls/layout";
import { hasWebGl } from "../plotly/library";
import { type ChartStyle, FIRST_EYE } from "../style";

const TURN = Math.PI / 6;

/** Turns a surface without a mouse, or flattens it. */
export function SurfaceControls({
  style,
  onChange,
}: {
  style: ChartStyle;
  onChange(style: ChartStyle): void;
}): ReactElement {
  if (!hasWebGl()) return <Remark>This browser has no WebGL, so the surface is drawn as a contour plot.</Remark>;
  const turn = (angle: number): void => {
    const { x, y, z } = style.eye ?? FIRST_EYE;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    onChange({ ...style, eye: { x: x * cos - y * sin, y: x * sin + y * cos, z } });
  };
  const button = (name: string, icon: ReactElement, angle: number): ReactElement => (
    <Button
      size="small"
      icon={icon}
      aria-label={name}
      title={name}
      disabled={style.contour}
      onClick={() => turn(angle)}
    />
  );
  return (
    <Row>
      {button("Turn left", <ArrowRotateClockwise16Regular />, TURN)}
      {button("Turn right", <ArrowRotateCounterclockwise16Regular />, -TURN)}
      <Checkbox
        label="Contour plot"
        checked={style.contour ?? false}
        onChange={(_, { checked }) => onChange({ ...style, contour: checked === true })}
      />
    </Row>
  );
}
