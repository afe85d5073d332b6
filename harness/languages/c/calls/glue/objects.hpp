// The codec for the submission's own structs and classes.
#include "containers.hpp"

namespace casejudge {

/** Generated: it tries every name that some class of the submission has for a field. */
template <class T, class Visitor>
void visitFields(T &object, Visitor &visit);

#define CASEJUDGE_FIELD(name)                                                             \
  template <class casejudge_T, class casejudge_V>                                         \
  auto field_##name(casejudge_T &casejudge_object, casejudge_V &casejudge_visit, Rank<1>) \
      ->decltype(void(sizeof casejudge_object.name)) {                                    \
    casejudge_visit(#name, casejudge_object.name);                                        \
  }                                                                                       \
  template <class casejudge_T, class casejudge_V>                                         \
  void field_##name(casejudge_T &, casejudge_V &, Rank<0>) {                              \
  }

struct FieldWriter {
  /** Null while the fields are only counted. */
  Value *parts;
  unsigned count;

  template <class Field>
  void operator()(const char *name, Field &field) {
    if (parts) {
      parts[count] = casejudge_zero_ended('s', name);
      parts[count + 1] = casejudge::write(field);
    }
    count += 2;
  }
};

struct FieldFiller {
  const Value &map;
  unsigned used;

  template <class Field>
  void operator()(const char *, const Field &) {
  }
  template <class Field>
  void operator()(const char *name, Field &field) {
    const Value *parts = casejudge_items(&map);
    for (unsigned index = 0; index < map.size; index += 2) {
      if (!casejudge_has_text(&parts[index], name)) continue;
      casejudge::fill(field, parts[index + 1]);
      used += 2;
    }
  }
};

/** "Point", from "... [with T = shapes::Point<int>]". */
inline Value classNameIn(const char *signature) {
  while (*signature != '=') signature++;
  const char *start = signature + 2, *end = start;
  for (; *end != '<' && *end != ']' && *end != ';'; end++) {
    if (*end == ':') start = end + 1;
  }
  return casejudge_text('s', start, end - start);
}

template <class T>
Value classNameOf() {
  return classNameIn(__PRETTY_FUNCTION__);
}

/** By its public fields. */
template <class T>
struct Codec<T, Sort::object> {
  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 'm') && __is_constructible(T) ? loose : none;
  }
  static void fill(T &place, const Value &value) {
    if (value.kind != 'm') casejudge_misfit(&value, "an object");
    FieldFiller filler = {value, 0};
    casejudge::visitFields(place, filler);
    if (filler.used != value.size) casejudge_given("a map with a key that is no public field");
  }
  static Value write(T &object, const Value *) {
    FieldWriter counter = {nullptr, 1};
    casejudge::visitFields(object, counter);
    Value written = casejudge_holder('o', counter.count);
    FieldWriter writer = {casejudge_items(&written), 1};
    writer.parts[0] = classNameOf<T>();
    casejudge::visitFields(object, writer);
    return written;
  }
};

}  // namespace casejudge
