import { Spinner } from "@fluentui/react-components";
import { Component, type ReactNode, Suspense } from "react";
import { messageOf } from "../../src/base/errors";
import { Message } from "./feedback";

/** Waits for a part that loads on demand, and keeps its failure from blanking the whole pane. */
export class Boundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    if (message !== undefined) {
      return <Message intent="error">This part of the pane failed: {message}. Reload the pane to try again.</Message>;
    }
    return <Suspense fallback={<Spinner size="tiny" label="Loading…" />}>{this.props.children}</Suspense>;
  }
}
