/* Makes the arguments of a C function from values, and values from what it leaves. Each array is a
 * block of its own and of its exact size, so that a sanitizer sees an index that passes its end. */
#include <stdlib.h>

#include "runtime.h"

enum { PLACE_BYTES = 16, SPARE_STRING_BYTES = 64 * 1024 };

static int is_character(int scalar) {
  return scalar == CASEJUDGE_CHARACTER + 1;
}

static size_t size_of(int scalar) {
  return scalar & CASEJUDGE_SIZE_BITS;
}

static char *new_block(size_t count, size_t size) {
  char *block = calloc(count, size);
  if (!block) abort();
  casejudge_keep(block);
  return block;
}

size_t casejudge_room_for(const casejudge_value *value) {
  return 2 * (size_t)value->size + SPARE_STRING_BYTES;
}

static int is_string_for(const casejudge_value *value, int scalar) {
  return value->kind == 's' && size_of(scalar) == 1 && scalar != CASEJUDGE_BOOLEAN + 1;
}

/* `room` counts items. */
static void fill_row(const casejudge_value *value, int scalar, char *row, size_t room) {
  if (is_string_for(value, scalar)) {
    casejudge_store_string(value, row, room);
    return;
  }
  if (!casejudge_is_list(value)) {
    casejudge_misfit(value, is_character(scalar) ? "a string" : "an array");
  }
  if (value->size > room) casejudge_given("a list that is too long for its array");
  for (size_t index = 0; index < value->size; index++) {
    casejudge_store(&casejudge_items(value)[index], scalar, row + index * size_of(scalar));
  }
}

static char *new_row(const casejudge_value *value, int scalar, int may_grow) {
  if (value->kind == 'n') return NULL;
  size_t room = value->size;
  if (is_character(scalar) || value->kind == 's') {
    room = may_grow ? casejudge_room_for(value) : room + 1;
  }
  char *row = new_block(room, size_of(scalar));
  fill_row(value, scalar, row, room);
  return row;
}

static size_t row_length(const casejudge_value *rows, const casejudge_c_type *type) {
  if (type->row != CASEJUDGE_ANY_ROW) return (size_t)type->row;
  return rows->size > 0 && rows->content ? casejudge_items(rows)->size : 0;
}

static void *new_rows(const casejudge_value *value, const casejudge_c_type *type) {
  if (!casejudge_is_list(value)) casejudge_misfit(value, "an array");
  size_t length = row_length(value, type), row_bytes = length * size_of(type->scalar);
  char *rows = new_block(value->size, type->row ? row_bytes : sizeof(char *));
  for (size_t index = 0; index < value->size; index++) {
    const casejudge_value *row = &casejudge_items(value)[index];
    if (type->row)
      fill_row(row, type->scalar, rows + index * row_bytes, length);
    else
      ((char **)rows)[index] = new_row(row, type->scalar, 0);
  }
  return rows;
}

static int is_single(const casejudge_value *value) {
  return value->kind == 'i' || value->kind == 'f' || value->kind == 'b';
}

void casejudge_require_address(const casejudge_cell *cell) {
  if (is_single(&cell->value) && !cell->is_variable) casejudge_misfit(&cell->value, "an array");
}

/* `like` tells the length. It is null for a row of an array that was returned. */
static casejudge_value read_row(const char *row, int scalar, const casejudge_value *like) {
  int is_list = like && casejudge_is_list(like);
  if (is_list && like->size == 0) return casejudge_holder('l', 0);
  if (!row) return casejudge_zero_ended('n', "");
  if (like && is_single(like)) return casejudge_load(scalar, row);
  if (!is_list) {
    if (is_character(scalar) || (like && like->kind == 's')) {
      return casejudge_zero_ended('s', row);
    }
    return like ? *like : casejudge_zero_ended('?', "an array of unknown length");
  }
  casejudge_value list = casejudge_holder('l', like->size);
  for (size_t index = 0; index < list.size; index++) {
    casejudge_items(&list)[index] = casejudge_load(scalar, row + index * size_of(scalar));
  }
  return list;
}

static casejudge_value reread(const casejudge_cell *cell) {
  const casejudge_c_type *type = cell->passed_type;
  const casejudge_value *like = &cell->value;
  const char *rows = cell->passed;
  if (type->depth == 1) return read_row(rows, type->scalar, like);
  if (!casejudge_is_list(like)) return *like;
  if (!rows && like->size > 0) return casejudge_zero_ended('n', "");
  size_t row_bytes = row_length(like, type) * size_of(type->scalar);
  casejudge_value list = casejudge_holder('l', like->size);
  for (size_t index = 0; index < list.size; index++) {
    const char *row = type->row ? rows + index * row_bytes : ((char *const *)rows)[index];
    const casejudge_value *row_like = like->content ? &casejudge_items(like)[index] : NULL;
    casejudge_items(&list)[index] = read_row(row, type->scalar, row_like);
  }
  return list;
}

static int is_array(const casejudge_c_type *type) {
  return type->scalar != CASEJUDGE_NO_SCALAR && type->depth <= 2;
}

static void watch(casejudge_cell *cell, void *array, const casejudge_c_type *type) {
  cell->passed = array;
  cell->passed_type = type;
  cell->reread = reread;
}

static void *pointer_for(casejudge_cell *cell, const casejudge_c_type *type) {
  /* What one function returned is given to the next as it is, unless their types disagree. */
  const casejudge_c_type *own = cell->passed_type;
  if (cell->object && own->scalar == type->scalar && own->depth == type->depth) {
    return cell->object;
  }
  const casejudge_value *value = casejudge_current(cell);
  if (value->kind == 'n') return NULL;
  if (!is_array(type)) casejudge_misfit(value, "a pointer that calls cannot write");
  void *array;
  if (value->kind == 'r') {
    array = new_block(value->size, size_of(type->scalar));
  } else if (type->depth == 2) {
    array = new_rows(value, type);
  } else if (is_single(value) && !is_character(type->scalar)) {
    casejudge_require_address(cell);
    array = new_block(1, size_of(type->scalar));
    casejudge_store(value, type->scalar, array);
  } else {
    array = new_row(value, type->scalar, !type->is_const);
  }
  cell->object = NULL;
  watch(cell, array, type);
  return array;
}

static void keep_result(casejudge_cell *cell, void *place, const casejudge_c_type *type) {
  if (type->depth == 0) {
    cell->value = casejudge_load(type->scalar, place);
    return;
  }
  cell->object = *(void **)place;
  cell->passed_type = type;
  if (!cell->object && !is_array(type)) return;
  casejudge_keep(cell->object);
  const char *what = is_array(type) ? "an array of unknown length" : "a pointer";
  cell->value = cell->object ? casejudge_zero_ended('?', what) : cell->value;
  if (is_array(type)) watch(cell, cell->object, type);
}

void casejudge_copy_result(void *result, const void *from, size_t size) {
  for (size_t index = 0; index < size && index < PLACE_BYTES; index++) {
    ((char *)result)[index] = ((const char *)from)[index];
  }
  ((char *)result)[PLACE_BYTES] = 1;
}

void casejudge_call_c(void *request, const casejudge_c_type *types, int parameter_count,
                      void (*invoke)(void **arguments, void *result)) {
  const casejudge_call *call = request;
  void **arguments = casejudge_allocate(parameter_count * sizeof *arguments);
  for (int index = 0; index < parameter_count; index++) {
    const casejudge_c_type *type = &types[index + 1];
    casejudge_cell *cell = call->arguments[index];
    arguments[index] = casejudge_allocate(PLACE_BYTES);
    if (type->depth > 0)
      *(void **)arguments[index] = pointer_for(cell, type);
    else
      casejudge_store(casejudge_current(cell), type->scalar, arguments[index]);
  }
  /* The byte after the result says that there is one. */
  char *result = casejudge_allocate(PLACE_BYTES + 1);
  invoke(arguments, result);
  if (result[PLACE_BYTES])
    keep_result(call->result, result, &types[0]);
  else
    call->result->value = casejudge_zero_ended('n', "nothing");
}

void casejudge_reply_c(const void *place, int scalar, int pointee, size_t array_bytes) {
  if (scalar != CASEJUDGE_NO_SCALAR) {
    casejudge_reply(casejudge_load(scalar, place));
  } else if (pointee == CASEJUDGE_NO_SCALAR) {
    casejudge_reply(casejudge_zero_ended('?', "a struct or a pointer"));
  } else {
    const char *row = *(const char *const *)place;
    casejudge_value like = {'l', (unsigned)(array_bytes / size_of(pointee)), NULL};
    casejudge_keep(row);
    casejudge_reply(read_row(row, pointee, like.size && !is_character(pointee) ? &like : NULL));
  }
}
