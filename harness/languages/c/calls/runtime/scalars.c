/* Numbers, characters and booleans, to and from memory. Only a floating type may round one. */
#include <float.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime.h"

__extension__ typedef unsigned __int128 widest;

enum { DIGITS_ROOM = 64, BYTE_BITS = 8 };

long casejudge_small_number(const casejudge_value *value) {
  return strtol(value->content, NULL, 10);
}

static void store_bits(widest bits, int size, void *place) {
  if (size == 1)
    *(uint8_t *)place = (uint8_t)bits;
  else if (size == 2)
    *(uint16_t *)place = (uint16_t)bits;
  else if (size == 4)
    *(uint32_t *)place = (uint32_t)bits;
  else if (size == 8)
    *(uint64_t *)place = (uint64_t)bits;
  else
    *(widest *)place = bits;
}

static widest load_bits(int size, const void *place) {
  if (size == 1) return *(const uint8_t *)place;
  if (size == 2) return *(const uint16_t *)place;
  if (size == 4) return *(const uint32_t *)place;
  return size == 8 ? *(const uint64_t *)place : *(const widest *)place;
}

static widest all_bits(int size) {
  return ~(widest)0 >> BYTE_BITS * (sizeof(widest) - size);
}

static void store_whole(const char *digits, int is_signed, int size, void *place) {
  int is_negative = *digits == '-';
  if (is_negative && !is_signed) casejudge_given("a negative number for an unsigned type");
  widest largest = is_signed ? all_bits(size) / 2 + is_negative : all_bits(size);
  widest magnitude = 0;
  for (digits += is_negative; *digits && *digits != '.'; digits++) {
    int overflows = __builtin_mul_overflow(magnitude, 10, &magnitude) ||
                    __builtin_add_overflow(magnitude, *digits - '0', &magnitude);
    if (overflows || magnitude > largest) casejudge_given("a number too large for its type");
  }
  store_bits(is_negative ? -magnitude : magnitude, size, place);
}

static casejudge_value load_whole(int is_signed, int size, const void *place) {
  widest bits = load_bits(size, place);
  int is_negative = is_signed && bits > all_bits(size) / 2;
  widest magnitude = is_negative ? -bits & all_bits(size) : bits;
  char digits[DIGITS_ROOM], *end = digits + DIGITS_ROOM, *start = end;
  do *--start = (char)('0' + magnitude % 10);
  while (magnitude /= 10);
  if (is_negative) *--start = '-';
  return casejudge_text('i', start, end - start);
}

/* The fewest that read back as the same number: 0.1, and not 0.100000001. */
static void write_digits(double number, int is_float, char *digits) {
  int most = is_float ? FLT_DECIMAL_DIG : DBL_DECIMAL_DIG;
  for (int count = is_float ? FLT_DIG : DBL_DIG; count <= most; count++) {
    snprintf(digits, DIGITS_ROOM, "%.*g", count, number);
    if ((is_float ? strtof(digits, NULL) : strtod(digits, NULL)) == number) return;
  }
}

static void store_floating(const casejudge_value *value, int size, void *place) {
  long double stored;
  if (size == sizeof(float))
    stored = *(float *)place = strtof(value->content, NULL);
  else if (size == sizeof(double))
    stored = *(double *)place = strtod(value->content, NULL);
  else
    stored = *(long double *)place = strtold(value->content, NULL);
  int is_meant_infinite = value->kind == 'f' && __builtin_isinf(strtod(value->content, NULL));
  if (__builtin_isinf(stored) && !is_meant_infinite) {
    casejudge_given("a number too large for its type");
  }
}

static casejudge_value load_floating(int size, const void *place) {
  double number = size == sizeof(float)    ? *(const float *)place
                  : size == sizeof(double) ? *(const double *)place
                                           : (double)*(const long double *)place;
  if (number != number) return casejudge_zero_ended('f', "nan");
  char digits[DIGITS_ROOM];
  write_digits(number, size == sizeof(float), digits);
  int length = 0, looks_whole = 1;
  for (; digits[length]; length++) {
    /* The submission may have chosen a locale. */
    if (digits[length] == ',') digits[length] = '.';
    if (digits[length] == '.' || digits[length] > '9') looks_whole = 0;
  }
  if (looks_whole) length += snprintf(digits + length, sizeof ".0", ".0");
  return casejudge_text('f', digits, length);
}

/* A variable that was given to a double comes back as 2.0, and must still do for an int. */
static int is_whole(const casejudge_value *value) {
  const char *end = (const char *)value->content + value->size;
  return value->kind == 'i' || (value->kind == 'f' && end[-2] == '.' && end[-1] == '0');
}

void casejudge_store(const casejudge_value *value, int scalar, void *place) {
  int size = scalar & CASEJUDGE_SIZE_BITS, sort = scalar - size;
  const char *text = value->content;
  if (sort == CASEJUDGE_BOOLEAN) {
    if (value->kind != 'b') casejudge_misfit(value, "a bool");
    store_bits(*text == '1', size, place);
  } else if (sort == CASEJUDGE_CHARACTER) {
    if (value->kind != 's') casejudge_misfit(value, "a char");
    if (value->size != 1) casejudge_given("a string that does not fit in one char");
    *(char *)place = *text;
  } else if (sort == CASEJUDGE_FLOATING) {
    if (value->kind != 'f' && value->kind != 'i') casejudge_misfit(value, "a number");
    store_floating(value, size, place);
  } else if (sort == CASEJUDGE_NO_SCALAR) {
    casejudge_misfit(value, "a type that calls cannot write");
  } else {
    /* C has long used int for true and false. */
    if (!is_whole(value) && value->kind != 'b') casejudge_misfit(value, "a whole number");
    store_whole(text, sort == CASEJUDGE_SIGNED, size, place);
  }
}

casejudge_value casejudge_load(int scalar, const void *place) {
  int size = scalar & CASEJUDGE_SIZE_BITS, sort = scalar - size;
  if (sort == CASEJUDGE_BOOLEAN) return casejudge_text('b', load_bits(size, place) ? "1" : "0", 1);
  if (sort == CASEJUDGE_CHARACTER) return casejudge_text('s', place, 1);
  if (sort == CASEJUDGE_FLOATING) return load_floating(size, place);
  if (sort == CASEJUDGE_NO_SCALAR) return casejudge_zero_ended('?', "a struct");
  return load_whole(sort == CASEJUDGE_SIGNED, size, place);
}
