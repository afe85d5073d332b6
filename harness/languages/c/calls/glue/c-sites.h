/* What the sites of a C submission are made of. The student's macros are in force where these are
 * used, and `#define int long long` is among them, so each type gets a name of ours here. */
#include "casejudge.h"

typedef _Bool casejudge_bool;
typedef char casejudge_char;
typedef signed char casejudge_signed_char;
typedef unsigned char casejudge_unsigned_char;
typedef short casejudge_short;
typedef unsigned short casejudge_unsigned_short;
typedef int casejudge_int;
typedef unsigned casejudge_unsigned_int;
typedef long casejudge_long;
typedef unsigned long casejudge_unsigned_long;
typedef long long casejudge_long_long;
typedef unsigned long long casejudge_unsigned_long_long;
typedef __int128 casejudge_int128;
typedef unsigned __int128 casejudge_unsigned_int128;
typedef float casejudge_float;
typedef double casejudge_double;
typedef long double casejudge_long_double;

#define CASEJUDGE_CHOICE(type, sort)                    \
  casejudge_##type * : sort + sizeof(casejudge_##type), \
      const casejudge_##type * : sort + sizeof(casejudge_##type)

/* Describes the scalar that an expression points to. The compiler sees through every typedef. */
#define CASEJUDGE_POINTEE(pointer)                                                                \
  _Generic(                                                                                       \
      (pointer), CASEJUDGE_CHOICE(bool, CASEJUDGE_BOOLEAN),                                       \
      CASEJUDGE_CHOICE(char, CASEJUDGE_CHARACTER),                                                \
      CASEJUDGE_CHOICE(signed_char, CASEJUDGE_SIGNED), CASEJUDGE_CHOICE(short, CASEJUDGE_SIGNED), \
      CASEJUDGE_CHOICE(int, CASEJUDGE_SIGNED), CASEJUDGE_CHOICE(long, CASEJUDGE_SIGNED),          \
      CASEJUDGE_CHOICE(long_long, CASEJUDGE_SIGNED), CASEJUDGE_CHOICE(int128, CASEJUDGE_SIGNED),  \
      CASEJUDGE_CHOICE(unsigned_char, CASEJUDGE_UNSIGNED),                                        \
      CASEJUDGE_CHOICE(unsigned_short, CASEJUDGE_UNSIGNED),                                       \
      CASEJUDGE_CHOICE(unsigned_int, CASEJUDGE_UNSIGNED),                                         \
      CASEJUDGE_CHOICE(unsigned_long, CASEJUDGE_UNSIGNED),                                        \
      CASEJUDGE_CHOICE(unsigned_long_long, CASEJUDGE_UNSIGNED),                                   \
      CASEJUDGE_CHOICE(unsigned_int128, CASEJUDGE_UNSIGNED),                                      \
      CASEJUDGE_CHOICE(float, CASEJUDGE_FLOATING), CASEJUDGE_CHOICE(double, CASEJUDGE_FLOATING),  \
      CASEJUDGE_CHOICE(long_double, CASEJUDGE_FLOATING), default                                  \
      : CASEJUDGE_NO_SCALAR)

#define CASEJUDGE_IS_VOID(...) __builtin_types_compatible_p(__typeof__(__VA_ARGS__), void)

/* Works out an expression of any type, void too, and keeps it in casejudge_got. */
#define CASEJUDGE_GET(...)                           \
  __auto_type casejudge_got = __builtin_choose_expr( \
      CASEJUDGE_IS_VOID(__VA_ARGS__), ((__VA_ARGS__), (casejudge_char *)0), (__VA_ARGS__))

/* The body of an `invoke`: see casejudge_call_c. */
#define CASEJUDGE_INVOKE(...)          \
  CASEJUDGE_GET(__VA_ARGS__);          \
  if (!CASEJUDGE_IS_VOID(__VA_ARGS__)) \
  casejudge_copy_result(casejudge_result, &casejudge_got, sizeof casejudge_got)

/* Replies with the value of an expression of C code. */
#define CASEJUDGE_CHECK(...)                                                               \
  do {                                                                                     \
    CASEJUDGE_GET(__VA_ARGS__);                                                            \
    casejudge_int casejudge_is_array =                                                     \
        !CASEJUDGE_IS_VOID(__VA_ARGS__) &&                                                 \
        !__builtin_types_compatible_p(__typeof__(__VA_ARGS__), __typeof__(casejudge_got)); \
    casejudge_reply_c(&casejudge_got, CASEJUDGE_POINTEE(&casejudge_got),                   \
                      CASEJUDGE_POINTEE(casejudge_got),                                    \
                      casejudge_is_array ? sizeof(__VA_ARGS__) : 0);                       \
  } while (0)
