/* What generated code may ask of the runtime. It comes after the student's code, in C or C++ of any
 * standard, so it includes nothing and every name in it is marked as ours. */
#ifndef CASEJUDGE_H
#define CASEJUDGE_H

#ifdef __cplusplus
extern "C" {
#endif

typedef __SIZE_TYPE__ casejudge_size;

/* `kind` is one of KIND_LETTERS in binary-value.ts. `content` is `size` values, or else `size`
 * bytes and a zero. An object holds its class's name, and then each field's name and value. */
typedef struct {
  char kind;
  unsigned size;
  void *content;
} casejudge_value;

/* Holds a literal, a variable or a result while a case runs. */
typedef struct casejudge_cell {
  casejudge_value value;
  /* Only a variable's number is passed by its address, since only then can a change be seen. */
  int is_variable;
  /* What a function returned, where that is more than a number. */
  void *object;
  void (*destroy)(void *object);
  /* What a function was last given for `value`, and may have changed. It is read again only when
   * it is needed, since the function may as well have freed it. */
  void *passed;
  const void *passed_type;
  casejudge_value (*reread)(const struct casejudge_cell *cell);
} casejudge_cell;

typedef struct {
  casejudge_cell **arguments;
  casejudge_cell *result;
} casejudge_call;

/* A site is one way of calling one function. It is given a casejudge_call. */
typedef void (*casejudge_site)(void *call);

/* A number, a character or a boolean is described by one of these plus its size in bytes. */
enum {
  CASEJUDGE_NO_SCALAR = 0,
  CASEJUDGE_SIZE_BITS = 0xff,
  CASEJUDGE_BOOLEAN = 0x100,
  CASEJUDGE_CHARACTER = 0x200,
  CASEJUDGE_SIGNED = 0x300,
  CASEJUDGE_UNSIGNED = 0x400,
  CASEJUDGE_FLOATING = 0x500
};

/* Ends the case unless the value fits the scalar exactly. */
void casejudge_store(const casejudge_value *value, int scalar, void *place);
casejudge_value casejudge_load(int scalar, const void *place);

casejudge_value casejudge_text(char kind, const char *bytes, casejudge_size size);
casejudge_value casejudge_zero_ended(char kind, const char *bytes);
casejudge_value casejudge_holder(char kind, casejudge_size size);
casejudge_value *casejudge_items(const casejudge_value *holder);
int casejudge_is_list(const casejudge_value *value);
int casejudge_has_text(const casejudge_value *value, const char *text);
const casejudge_value *casejudge_current(casejudge_cell *cell);

/* Ends the case if the cell holds a number that may not be passed by its address. */
void casejudge_require_address(const casejudge_cell *cell);

/* Copies a string with its zero, or ends the case if `room` bytes cannot hold it. */
void casejudge_store_string(const casejudge_value *value, char *place, casejudge_size room);
/* The size of a buffer for a string that the function may lengthen. */
casejudge_size casejudge_room_for(const casejudge_value *value);

/* So that a search for leaks does not count a block of ours, or one that a function returned. */
void casejudge_keep(const void *block);

/* Before and after a pointer is followed. Gives what it leads to, if that must not be written. */
const char *casejudge_enter(const void *pointer);
void casejudge_leave(void);

/* Each of these ends the case, with a sentence about the function that is being called. */
__attribute__((noreturn)) void casejudge_misfit(const casejudge_value *given, const char *taken);
__attribute__((noreturn)) void casejudge_given(const char *what);
__attribute__((noreturn)) void casejudge_refuse_arguments(void);
__attribute__((noreturn)) void casejudge_refuse(const char *reason);
/* With a whole sentence. */
__attribute__((noreturn)) void casejudge_refuse_case(const char *sentence);

/* Gives 0 if `body` threw an exception. */
int casejudge_guard(void (*body)(void *argument), void *argument);
void casejudge_reply_thrown(void);
void casejudge_reply(casejudge_value returned);

typedef struct {
  int scalar;
  /* How many pointers or arrays lead to the scalar. */
  int depth;
  /* For an array of arrays, the length of each. 0 where rows are pointers. */
  long row;
  int is_const;
} casejudge_c_type;

/* A row whose length is another parameter. */
enum { CASEJUDGE_ANY_ROW = -1 };

/* `types` has the result's and then each parameter's. `invoke` gets the address of each argument.
 */
void casejudge_call_c(void *call, const casejudge_c_type *types, int parameter_count,
                      void (*invoke)(void **arguments, void *result));
void casejudge_copy_result(void *result, const void *from, casejudge_size size);
/* For an expression of C code. `array_bytes` is 0 unless it is an array. */
void casejudge_reply_c(const void *place, int scalar, int pointee, casejudge_size array_bytes);

#ifdef __cplusplus
}
#endif

#endif
