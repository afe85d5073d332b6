import { posix } from "node:path";

/** The files that common linters read from the working folder without being told to. */
const SETTINGS_NAMES = [
  /^(setup\.cfg|tox\.ini|pyproject\.toml|\.pycodestyle|\.flake8|\.isort\.cfg)$/,
  /^\.?(pylintrc(\.toml)?|ruff\.toml|mypy\.ini)$/,
  /^(eslint|prettier|oxlint)\.config\.[cm]?[jt]s$/,
  /^\.(eslint|prettier|oxlint|jshint)(rc(\.\w+)?|ignore)$/,
  /^(biome\.jsonc?|\.editorconfig)$/,
  /^(\.clang-(format|tidy)|CPPLINT\.cfg|\.?(rustfmt|clippy)\.toml|\.golangci\.\w+)$/,
];

export const isLinterSettings = (path: string): boolean =>
  SETTINGS_NAMES.some((pattern) => pattern.test(posix.basename(path)));
