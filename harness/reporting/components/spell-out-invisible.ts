import { type ComponentChildren, options } from "preact";
import { showInvisible } from "../model/invisible.ts";

function spelledOut(children: ComponentChildren): ComponentChildren {
  if (typeof children === "string") return showInvisible(children);
  return Array.isArray(children) ? children.map(spelledOut) : children;
}

/**
 * Preact escapes markup, but passes on control characters and direction overrides, with which a
 * program's output could hide or reorder the text around it. From this call on, they are spelled
 * out in the children of every element, so that no component has to remember it.
 */
export function spellOutInvisibleCharacters(): void {
  options.vnode = ({ props }) => {
    if (props.children) props.children = spelledOut(props.children);
  };
}
