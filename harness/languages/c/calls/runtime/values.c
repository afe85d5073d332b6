#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime.h"

#define REQUEST_FILE ".casejudge-request"

enum {
  BLOCK_BYTES = 64 * 1024,
  ALIGNMENT = 16,
  HEAD_BYTES = 5,
  DEEPEST_VALUE = 200,
  /* The paths through a graph of objects can be too many to follow. */
  MOST_POINTERS_FOLLOWED = 1000000,
};

struct kept {
  const void *block;
  struct kept *earlier;
};

static struct kept *volatile last_kept;

void *casejudge_allocate(size_t bytes) {
  static char *next;
  static size_t left;
  bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (bytes > left || !next) {
    left = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
    struct kept *block = calloc(1, sizeof *block + left);
    if (!block) abort();
    block->earlier = last_kept;
    last_kept = block;
    next = (char *)(block + 1);
  }
  left -= bytes;
  next += bytes;
  return next - bytes;
}

void casejudge_keep(const void *block) {
  struct kept *kept = casejudge_allocate(sizeof *kept);
  kept->block = block;
}

casejudge_value casejudge_text(char kind, const char *bytes, size_t size) {
  char *copy = casejudge_allocate(size + 1);
  for (size_t index = 0; index < size; index++) copy[index] = bytes[index];
  return (casejudge_value){kind, (unsigned)size, copy};
}

casejudge_value casejudge_zero_ended(char kind, const char *bytes) {
  size_t size = 0;
  while (bytes[size]) size++;
  return casejudge_text(kind, bytes, size);
}

casejudge_value casejudge_holder(char kind, size_t size) {
  void *items = casejudge_allocate(size * sizeof(casejudge_value));
  return (casejudge_value){kind, (unsigned)size, items};
}

casejudge_value *casejudge_items(const casejudge_value *holder) {
  return holder->content;
}

int casejudge_is_list(const casejudge_value *value) {
  return value->kind == 'l' || value->kind == 't' || value->kind == 'e';
}

int casejudge_has_text(const casejudge_value *value, const char *text) {
  if (value->kind != 's') return 0;
  const char *own = value->content;
  while (*own && *own == *text) own++, text++;
  return *own == *text;
}

const casejudge_value *casejudge_current(casejudge_cell *cell) {
  if (cell->reread) cell->value = cell->reread(cell);
  return &cell->value;
}

void casejudge_store_string(const casejudge_value *value, char *place, size_t room) {
  const char *text = value->content;
  if (value->size >= room) casejudge_given("a string that is too long for its array");
  for (size_t index = 0; index < value->size; index++) {
    if (!text[index]) casejudge_given("a string with a zero byte, which would end it");
    place[index] = text[index];
  }
  place[value->size] = 0;
}

static const void *followed[DEEPEST_VALUE];
static int followed_depth;

const char *casejudge_enter(const void *pointer) {
  static long count;
  for (int depth = 0; depth < followed_depth; depth++) {
    if (followed[depth] == pointer) return "something that holds itself";
  }
  if (followed_depth == DEEPEST_VALUE) return "something nested too deeply";
  if (++count > MOST_POINTERS_FOLLOWED) return "one of too many objects";
  followed[followed_depth++] = pointer;
  return NULL;
}

void casejudge_leave(void) {
  followed_depth--;
}

static casejudge_value parse(unsigned char **position) {
  const unsigned char *head = *position;
  unsigned size = head[1] | head[2] << 8 | head[3] << 16 | (unsigned)head[4] << 24;
  casejudge_value value = {(char)head[0], size, *position += HEAD_BYTES};
  if (!casejudge_is_list(&value) && value.kind != 'm') {
    *position += size + 1;
    return value;
  }
  value = casejudge_holder(value.kind, size);
  for (unsigned index = 0; index < size; index++) casejudge_items(&value)[index] = parse(position);
  return value;
}

casejudge_value casejudge_read_request(void) {
  FILE *file = fopen(REQUEST_FILE, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) abort();
  size_t size = (size_t)ftell(file);
  unsigned char *bytes = casejudge_allocate(size);
  if (fseek(file, 0, SEEK_SET) != 0 || fread(bytes, 1, size, file) != size) abort();
  fclose(file);
  unlink(REQUEST_FILE);
  return parse(&bytes);
}
