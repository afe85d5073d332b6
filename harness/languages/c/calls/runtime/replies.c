/* Writes replies as JSON: see protocol.ts and value.ts. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime.h"

#define REPLY_FILE ".casejudge-reply"

/* A double holds every whole number of this many digits. */
enum { SAFE_DIGITS = 15 };

static char path[PATH_MAX + sizeof "/" REPLY_FILE];
static FILE *file;

void casejudge_open_replies(void) {
  char folder[PATH_MAX];
  if (!getcwd(folder, sizeof folder)) abort();
  snprintf(path, sizeof path, "%s/" REPLY_FILE, folder);
}

static void put(const char *text) {
  while (*text) putc_unlocked(*text++, file);
}

static void begin(const char *opening) {
  file = fopen(path, "a");
  if (!file) abort();
  put(opening);
}

static void end(const char *closing) {
  put(closing);
  put("\n");
  fclose(file);
}

static void put_escaped(const casejudge_value *text) {
  const unsigned char *bytes = text->content;
  for (unsigned index = 0; index < text->size; index++) {
    unsigned char byte = bytes[index];
    if (byte < ' ' || byte == '"' || byte == '\\')
      fprintf(file, "\\u%04x", byte);
    else
      putc_unlocked(byte, file);
  }
}

static void put_string(const char *before, const casejudge_value *text, const char *after) {
  put(before);
  put("\"");
  put_escaped(text);
  put("\"");
  put(after);
}

static void put_value(const casejudge_value *value);

/* From item `start` on, each by itself or in pairs. */
static void put_items(const char *before, const casejudge_value *holder, unsigned start,
                      int in_pairs, const char *after) {
  put(before);
  put("[");
  for (unsigned index = start; index < holder->size; index++) {
    int opens_pair = in_pairs && (index - start) % 2 == 0;
    if (index > start) put(",");
    if (opens_pair) put("[");
    put_value(&casejudge_items(holder)[index]);
    if (in_pairs && !opens_pair) put("]");
  }
  put("]");
  put(after);
}

static void put_value(const casejudge_value *value) {
  const char *text = value->content;
  char kind = value->kind;
  if (kind == 'b')
    put(*text == '1' ? "true" : "false");
  else if (kind == 'i' && value->size <= SAFE_DIGITS)
    put(text);
  else if (kind == 'i')
    put_string("{\"int\":", value, "}");
  else if (kind == 'f')
    put_string("{\"float\":", value, "}");
  else if (kind == 's')
    put_string("", value, "");
  else if (kind == '?')
    put_string("{\"opaque\":", value, "}");
  else if (kind == 'l')
    put_items("", value, 0, 0, "");
  else if (kind == 't')
    put_items("{\"tuple\":", value, 0, 0, "}");
  else if (kind == 'e')
    put_items("{\"set\":", value, 0, 0, "}");
  else if (kind == 'm')
    put_items("{\"map\":", value, 0, 1, "}");
  else if (kind == 'o') {
    put_string("{\"object\":", casejudge_items(value), "");
    put_items(",\"fields\":", value, 1, 1, "}");
  } else
    put("null");
}

void casejudge_reply_line(const char *json) {
  begin(json);
  end("");
}

void casejudge_reply_values(const casejudge_value *returned, const casejudge_value *in_place) {
  begin("{\"returned\":");
  put_value(returned);
  if (in_place) {
    put(",\"inPlace\":");
    put_value(in_place);
  } else if (returned->kind == 'n' && returned->size > 0) {
    put_string(",\"shownAs\":", returned, "");
  }
  end("}");
}

void casejudge_reply(casejudge_value returned) {
  casejudge_reply_values(&returned, NULL);
}

struct casejudge_thrown casejudge_caught;

void casejudge_reply_thrown(void) {
  begin("{\"threw\":");
  put_items("{\"names\":", &casejudge_caught.names, 0, 0, "");
  put_string(",\"message\":", &casejudge_caught.message, "");
  put_string(",\"trace\":", &casejudge_caught.trace, "}");
  end("}");
}

void casejudge_reply_unfit(const char *const *parts) {
  begin("{\"unfit\":\"");
  for (; *parts; parts++) {
    casejudge_value part = casejudge_zero_ended('s', *parts);
    put_escaped(&part);
  }
  end("\"}");
}
