import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { GLOSSARY, type TermName } from "./glossary.ts";

type Props = { children?: ComponentChildren } & ({ name: TermName } | { meaning: string });
const MARGIN_PX = 6;

/** A word that explains itself on hover, focus or tap: a glossary entry by `name`, or any `meaning`. */
export function Term(props: Props) {
  const open = useSignal(false);
  const id = useId();
  const word = useRef<HTMLButtonElement>(null);
  const tip = useRef<HTMLSpanElement>(null);
  const show = (shown: boolean) => () => {
    open.value = shown;
  };

  useLayoutEffect(() => {
    if (!word.current || !tip.current) return;
    const { left, top, bottom } = word.current.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = tip.current;
    const above = top - offsetHeight - MARGIN_PX;
    style.left = `${Math.max(MARGIN_PX, Math.min(left, innerWidth - offsetWidth - MARGIN_PX))}px`;
    style.top = `${above > 0 ? above : bottom + MARGIN_PX}px`;
  });

  return (
    <>
      <button
        type="button"
        class="term"
        ref={word}
        aria-describedby={open.value ? id : undefined}
        onMouseEnter={show(true)}
        onMouseLeave={show(false)}
        onFocus={show(true)}
        onClick={show(true)}
        onBlur={show(false)}
        onKeyDown={(event) => event.key === "Escape" && show(false)()}
      >
        {props.children ?? ("name" in props && props.name)}
      </button>
      {open.value && (
        <span id={id} ref={tip} role="tooltip" class="tooltip">
          {"name" in props ? GLOSSARY[props.name] : props.meaning}
        </span>
      )}
    </>
  );
}
