import { type HTMLAttributes, useEffect, useRef } from "react";

const isTyping = (): boolean => document.activeElement?.matches("input:not([type=checkbox])") ?? false;

interface Settling<T> {
  edit(value: T): void;
  /** For the element that holds the fields. */
  readonly handlers: Pick<HTMLAttributes<HTMLElement>, "onBlur" | "onKeyDown">;
}

/** Passes on an edit once it is finished: a choice at once, and typing on Enter or when its field is left or goes. */
export function useSettled<T>(onSettle?: (value: T) => void): Settling<T> {
  const pending = useRef<() => void>(undefined);
  const { current: settle } = useRef((): void => {
    const finish = pending.current;
    pending.current = undefined;
    finish?.();
  });
  useEffect(() => settle, [settle]);
  return {
    edit(value) {
      pending.current = () => onSettle?.(value);
      if (!isTyping()) settle();
    },
    handlers: { onBlur: settle, onKeyDown: ({ key }) => void (key === "Enter" && settle()) },
  };
}
