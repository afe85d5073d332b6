// Sorts C++ types by what they can do. No header of the library is included: that would slow every
// build, clash with the student's own names, and hide a missing #include. All is C++11.
#include "casejudge.h"

namespace casejudge {

typedef casejudge_value Value;

template <class T>
T &&any();

template <bool, class T = void>
struct If {};
template <class T>
struct If<true, T> {
  typedef T type;
};

template <class...>
struct Valid {
  typedef void type;
};

template <class, class>
struct Same {
  static const bool value = false;
};
template <class T>
struct Same<T, T> {
  static const bool value = true;
};

template <class T>
struct Unqualified {
  typedef T type;
};
template <class T>
struct Unqualified<const T> {
  typedef T type;
};
template <class T>
struct Unqualified<T &> : Unqualified<T> {};
template <class T>
struct Unqualified<T &&> : Unqualified<T> {};
template <class T>
using Bare = typename Unqualified<T>::type;

/** Of overloads that all apply, the one with the highest is taken. */
template <int rank>
struct Rank : Rank<rank - 1> {};
template <>
struct Rank<0> {};

/** What a function that returns nothing gives. */
struct Nothing {};

template <class T, bool = __is_enum(T)>
struct Scalar {
  static const int code = 0;
};
template <class T>
struct Scalar<T, true> {
  static const int code =
      (__underlying_type(T)(-1) < 0 ? CASEJUDGE_SIGNED : CASEJUDGE_UNSIGNED) + int(sizeof(T));
};

#define CASEJUDGE_SCALAR(type, sort)                  \
  template <>                                         \
  struct Scalar<type> {                               \
    static const int code = sort + int(sizeof(type)); \
  };
#define CASEJUDGE_WHOLE(type)                     \
  CASEJUDGE_SCALAR(signed type, CASEJUDGE_SIGNED) \
  CASEJUDGE_SCALAR(unsigned type, CASEJUDGE_UNSIGNED)

CASEJUDGE_SCALAR(bool, CASEJUDGE_BOOLEAN)
CASEJUDGE_SCALAR(char, CASEJUDGE_CHARACTER)
CASEJUDGE_SCALAR(float, CASEJUDGE_FLOATING)
CASEJUDGE_SCALAR(double, CASEJUDGE_FLOATING)
CASEJUDGE_SCALAR(long double, CASEJUDGE_FLOATING)
CASEJUDGE_WHOLE(char)
CASEJUDGE_WHOLE(short)
CASEJUDGE_WHOLE(int)
CASEJUDGE_WHOLE(long)
CASEJUDGE_WHOLE(long long)
CASEJUDGE_WHOLE(__int128)

enum class Sort {
  other,
  nothing,
  scalar,
  pointer,
  array,
  text,
  optional,
  smartPointer,
  map,
  items,
  adaptor,
  tuple,
  object,
};

template <Sort value>
struct Is {
  static const Sort sort = value;
};

/** Makes `get<0>(tuple)` parse, so that the library's is found. */
template <int>
void get();

template <class T>
struct Sorter {
#define CASEJUDGE_SORT(rank, sort, ...) \
  template <class U>                    \
  static auto of(Rank<rank>)->decltype(void((__VA_ARGS__)), Is<Sort::sort>());

  CASEJUDGE_SORT(9, scalar, any<typename If<Scalar<U>::code != 0, int>::type>())
  CASEJUDGE_SORT(
      8, text,
      any<typename If<sizeof(typename U::traits_type::char_type) == 1, U &>::type>().data())
  CASEJUDGE_SORT(7, optional, any<U &>().has_value(), any<typename U::value_type>())
  CASEJUDGE_SORT(6, smartPointer, any<U &>().get(), any<typename U::element_type *>())
  CASEJUDGE_SORT(5, map, any<U &>().begin()->second, any<typename U::mapped_type>())
  CASEJUDGE_SORT(4, items, any<U &>().begin() != any<U &>().end())
  CASEJUDGE_SORT(3, adaptor, any<typename U::container_type>())
  CASEJUDGE_SORT(2, tuple, get<0>(any<U &>()))
  CASEJUDGE_SORT(1, object, any<typename If<__is_class(U) && sizeof(U) != 0, int>::type>())
  template <class U>
  static Is<Sort::other> of(Rank<0>);
};

template <class T>
struct SortOf : decltype(Sorter<T>::template of<T>(Rank<9>())) {};
template <class T>
struct SortOf<T *> : Is<Sort::pointer> {};
template <class T, casejudge_size length>
struct SortOf<T[length]> : Is<Sort::array> {};
template <>
struct SortOf<Nothing> : Is<Sort::nothing> {};
template <>
struct SortOf<decltype(nullptr)> : Is<Sort::nothing> {};

/** The kinds of an argument, of its items and of theirs: a letter in each byte, 0 where unknown. */
typedef unsigned long long Shape;

constexpr Shape shapeOf(const char *letters) {
  return *letters ? Shape(*letters) | shapeOf(letters + 1) << 8 : 0;
}
constexpr bool mayBe(Shape shape, char kind) {
  return shape == 0 || char(shape) == kind;
}
constexpr Shape itemsOf(Shape shape) {
  return shape >> 8;
}

/** How well a type takes a shape. Overloads are told apart by asking for more and more. */
enum Fit { none, loose, ownKind, exact };

constexpr Fit worse(Fit a, Fit b) {
  return a < b ? a : b;
}

}  // namespace casejudge
