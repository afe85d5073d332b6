import { isIP } from "node:net";
import type { RedisOptions } from "ioredis";
import { CourseError } from "../../common/errors.ts";

export interface Address {
  options: RedisOptions;
  /** Without the user and the password. */
  shown: string;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** No message quotes `text`: in a URL that is badly formed, any part could be the password. */
export function parseAddress(text: string, spare = process.env.CASEJUDGE_REDIS_PASSWORD): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isPlain = url?.hostname && !/[?#]/.test(text) && /^(\/\d*)?$/.test(url.pathname);
  if (!url || !isPlain || !["redis:", "rediss:"].includes(url.protocol)) {
    throw new CourseError({
      file: "--redis",
      cause: "this is not a Redis URL",
      remedy:
        "Write redis://[user:password@]host[:port][/database], or rediss:// for TLS. " +
        "Percent-encode any / ? # in the password, or give it in CASEJUDGE_REDIS_PASSWORD.",
    });
  }
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const port = Number(url.port || 6379);
  const db = Number(url.pathname.slice(1));
  // As in redis-cli, a lone word before the @ is the password.
  const [username, password] =
    url.password || spare ? [url.username, url.password] : ["", url.username];
  return {
    shown: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ""}`,
    options: {
      host,
      port,
      db,
      username: decoded(username) || undefined,
      password: decoded(password) || spare || undefined,
      ...(url.protocol === "rediss:" && { tls: isIP(host) ? {} : { servername: host } }),
    },
  };
}
