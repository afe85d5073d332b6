/* The operations that tell a C function how long its arrays are, and learn it of its result. */
#include "runtime.h"

/* The places in each operation, after its name. */
enum { LENGTH_RESULT = 1, LENGTH_LISTS, LENGTH_OF_ROWS, LENGTH_SUBJECT };
enum { RESIZE_ARRAY = 1, RESIZE_LENGTH, RESIZE_LIMIT, RESIZE_ROW_LENGTHS };

static casejudge_value whole_number(long number) {
  return casejudge_load(CASEJUDGE_SIGNED + sizeof number, &number);
}

/* The one length that all the lists have, or that all their rows have. */
void casejudge_measure(const casejudge_value *parts) {
  const casejudge_value *lists = &parts[LENGTH_LISTS];
  int of_rows = casejudge_small_number(&parts[LENGTH_OF_ROWS]);
  long length = -1;
  casejudge_subject = parts[LENGTH_SUBJECT].content;
  for (unsigned index = 0; index < lists->size; index++) {
    const casejudge_value *list =
        casejudge_current(casejudge_cell_at(&casejudge_items(lists)[index]));
    if (list->kind == '?') casejudge_misfit(list, "an array and its length");
    const casejudge_value *measured = of_rows ? casejudge_items(list) : list;
    for (unsigned row = 0; row < (of_rows ? list->size : 1); row++) {
      if (length >= 0 && measured[row].size != length) {
        casejudge_given("lists of different lengths where it takes one length");
      }
      length = measured[row].size;
    }
  }
  casejudge_cell_at(&parts[LENGTH_RESULT])->value = whole_number(length < 0 ? 0 : length);
}

void casejudge_list_row_lengths(casejudge_cell *result, const casejudge_value *rows) {
  result->value = casejudge_holder('l', rows->size);
  for (unsigned row = 0; row < rows->size; row++) {
    casejudge_items(&result->value)[row] = whole_number(casejudge_items(rows)[row].size);
  }
}

static casejudge_value list_of_length(const casejudge_value *length, long limit) {
  long count = casejudge_small_number(length);
  if (count < 0 || count > limit) {
    return casejudge_zero_ended('?', "an array with an impossible length");
  }
  return (casejudge_value){'l', (unsigned)count, NULL};
}

/* Says how many items a pointer leads to. They are read when they are needed. */
void casejudge_resize(const casejudge_value *parts) {
  casejudge_value *array = &casejudge_cell_at(&parts[RESIZE_ARRAY])->value;
  long limit = casejudge_small_number(&parts[RESIZE_LIMIT]);
  *array = list_of_length(casejudge_current(casejudge_cell_at(&parts[RESIZE_LENGTH])), limit);
  if (parts[RESIZE_ROW_LENGTHS].kind == 'n' || array->kind != 'l') return;

  const casejudge_cell *cell = casejudge_cell_at(&parts[RESIZE_ROW_LENGTHS]);
  const char *lengths = *(char **)cell->passed;
  int scalar = ((const casejudge_c_type *)cell->passed_type)->scalar;
  if (!lengths) return;
  *array = casejudge_holder('l', array->size);
  for (size_t row = 0; row < array->size; row++) {
    casejudge_value length = casejudge_load(scalar, lengths + row * (scalar & CASEJUDGE_SIZE_BITS));
    casejudge_items(array)[row] = list_of_length(&length, limit);
  }
}
