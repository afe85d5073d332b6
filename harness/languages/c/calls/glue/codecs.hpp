// A Codec says how well a type takes a shape, fills it from a value, and writes it as one. Where a
// pointer is written, `like` is a value with the same lengths, or null if they are unknown.
#include "sorts.hpp"

namespace casejudge {

inline Value opaque(const char *what) {
  return casejudge_zero_ended('?', what);
}
/** A null with a text is shown as that text. */
inline Value nothing() {
  return casejudge_zero_ended('n', "nothing");
}
inline Value null() {
  return casejudge_zero_ended('n', "");
}

template <class T, Sort = SortOf<T>::sort>
struct Codec {
  static constexpr Fit fit(Shape) {
    return none;
  }
  static void fill(T &, const Value &value) {
    casejudge_misfit(&value, "a type that calls cannot write");
  }
  static Value write(const T &, const Value *) {
    return opaque("something that has no value");
  }
};

template <class T>
void fill(T &place, const Value &value) {
  Codec<T>::fill(place, value);
}

template <class T>
T made(const Value &value) {
  T made = T();
  casejudge::fill(made, value);
  return made;
}

template <class T>
Value write(const T &thing, const Value *like = nullptr) {
  return Codec<T>::write(const_cast<T &>(thing), like);
}

template <class T>
struct Codec<T, Sort::nothing> : Codec<T, Sort::other> {
  static Value write(T &, const Value *) {
    return null();
  }
};

template <class T>
struct Codec<T, Sort::scalar> {
  static const int sort = Scalar<T>::code & ~CASEJUDGE_SIZE_BITS;
  static const char kind = sort == CASEJUDGE_BOOLEAN     ? 'b'
                           : sort == CASEJUDGE_CHARACTER ? 's'
                           : sort == CASEJUDGE_FLOATING  ? 'f'
                                                         : 'i';
  static const bool isUsual = Same<T, int>::value || Same<T, double>::value || kind == 'b';

  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, kind) ? (isUsual       ? exact
                                 : kind == 's' ? loose
                                               : ownKind)
           : (kind == 'f' && mayBe(shape, 'i')) || (kind == 'i' && mayBe(shape, 'b')) ? loose
                                                                                      : none;
  }
  static void fill(T &place, const Value &value) {
    casejudge_store(&value, Scalar<T>::code, &place);
  }
  static Value write(T &scalar, const Value *) {
    return casejudge_load(Scalar<T>::code, &scalar);
  }
};

template <class T>
struct Codec<T, Sort::text> {
  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 's') ? exact : none;
  }
  static void fill(T &place, const Value &value) {
    if (value.kind != 's') casejudge_misfit(&value, "a string");
    place = T(static_cast<const typename T::value_type *>(value.content), value.size);
  }
  static Value write(T &text, const Value *) {
    return casejudge_text('s', reinterpret_cast<const char *>(text.data()), text.size());
  }
};

template <class T>
struct Codec<T, Sort::optional> {
  typedef typename T::value_type Item;

  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 'n') ? exact : worse(ownKind, Codec<Item>::fit(shape));
  }
  static void fill(T &place, const Value &value) {
    if (value.kind != 'n') place = casejudge::made<Item>(value);
  }
  static Value write(T &optional, const Value *) {
    return optional.has_value() ? casejudge::write(*optional) : null();
  }
};

}  // namespace casejudge
