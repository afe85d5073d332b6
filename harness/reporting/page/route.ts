import { useLayoutEffect, useState } from "preact/hooks";

/** All that the page shows follows from the address, so every view has a link. */
export interface Route {
  /** "mistakes" or "run". Without it, `student` and `problem` choose the view. */
  view?: string;
  student?: string;
  problem?: string;
  search?: string;
  /** The id of the grid's filter. */
  show?: string;
  /** The problem that the filter looks at. */
  in?: string;
  sort?: string;
  order?: string;
  /** "all" lists a large class whole. */
  rows?: string;
}

export const linkTo = (route: Route): string =>
  `#${new URLSearchParams(Object.entries(route).filter(([, value]) => value))}`;

const currentRoute = (): Route => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** The route, and a way to change part of it without a step in the history. */
export function useRoute(): [Route, (change: Route) => void] {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => addEventListener("hashchange", () => setRoute(currentRoute())), []);
  const refine = (change: Route): void => {
    history.replaceState(null, "", linkTo({ ...currentRoute(), ...change }));
    setRoute(currentRoute());
  };
  return [route, refine];
}
