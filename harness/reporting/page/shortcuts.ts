const targetOfKey: Record<string, string> = {
  "/": "input[type=search]",
  j: "a[rel=next]",
  k: "a[rel=prev]",
};

export function handleShortcut(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.matches("input, select");
  const selector = targetOfKey[event.key];
  if (!selector || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  const target = document.querySelector<HTMLElement>(selector);
  if (!target) return;
  event.preventDefault();
  if (target instanceof HTMLAnchorElement) target.click();
  else target.focus();
}

/** The page follows the system until this is called. */
export function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}
