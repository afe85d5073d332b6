// Codecs for containers and tuples.
#include "pointers.hpp"

namespace casejudge {

template <class T, class = void>
struct IsSet {
  static const bool value = false;
};
template <class T>
struct IsSet<T, typename Valid<typename T::key_type>::type> {
  static const bool value = true;
};

template <class T, class = void>
struct ItemOf {
  typedef Bare<decltype(*any<T &>().begin())> type;
};
template <class T>
struct ItemOf<T, typename Valid<typename T::value_type>::type> {
  typedef typename T::value_type type;
};

/** Puts an item at `index`, in whichever way the container allows. */
struct Adder {
  template <class T, class Item>
  static auto add(T &to, Item &item, unsigned, Rank<4>) -> decltype(void(to.push_back(item))) {
    to.push_back(static_cast<Item &&>(item));
  }
  template <class T, class Item>
  static auto add(T &to, Item &item, unsigned, Rank<3>) -> decltype(void(to.push(item))) {
    to.push(item);
  }
  template <class T, class Item>
  static auto add(T &to, Item &item, unsigned index, Rank<2>) -> decltype(void(to.insert(item))) {
    to.insert(item);
    if (to.size() <= index) casejudge_given("a list with repeated items where it takes a set");
  }
  template <class T, class Item>
  static auto add(T &to, Item &item, unsigned index, Rank<1>) -> decltype(void(to[0] = item)) {
    if (index < to.size()) to[index] = item;
  }
};

template <class T, class = void>
struct Filler : Codec<T, Sort::other> {};

template <class T>
struct Filler<T, decltype(Adder::add(any<T &>(), any<typename T::value_type &>(), 0, Rank<4>()),
                          void(any<T &>().size()), void(typename T::value_type()))> {
  typedef typename T::value_type Item;

  static constexpr Fit fit(Shape shape) {
    return worse(mayBe(shape, IsSet<T>::value ? 'e' : 'l')                     ? exact
                 : mayBe(shape, 'l') || mayBe(shape, 't') || mayBe(shape, 'e') ? loose
                                                                               : none,
                 Codec<Item>::fit(itemsOf(shape)));
  }
  static void fill(T &place, const Value &value) {
    if (!casejudge_is_list(&value)) casejudge_misfit(&value, "a container");
    for (unsigned index = 0; index < value.size; index++) {
      Item item = casejudge::made<Item>(casejudge_items(&value)[index]);
      Adder::add(place, item, index, Rank<4>());
    }
    if (place.size() != value.size) casejudge_given("a list of another length than its array");
  }
};

template <class T>
unsigned countOf(T &container) {
  unsigned count = 0;
  for (auto next = container.begin(); next != container.end(); ++next) count++;
  return count;
}

template <class T>
struct Codec<T, Sort::items> : Filler<T> {
  static Value write(T &items, const Value *) {
    Value list = casejudge_holder(IsSet<T>::value ? 'e' : 'l', casejudge::countOf(items));
    Value *place = casejudge_items(&list);
    // The type makes a bool of an item of vector<bool>.
    for (const typename ItemOf<T>::type &item : items) *place++ = casejudge::write(item);
    return list;
  }
};

/** A stack from its bottom, and a queue from its front. */
template <class T>
struct Codec<T, Sort::adaptor> : Filler<T> {
  struct Opened : T {
    static Value write(T &adaptor) {
      return casejudge::write(adaptor.*&Opened::c);
    }
  };
  static Value write(T &adaptor, const Value *) {
    return Opened::write(adaptor);
  }
};

template <class T>
struct Codec<T, Sort::map> {
  typedef typename T::key_type Key;
  typedef typename T::mapped_type Item;

  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 'm') && Codec<Key>::fit(0) ? Codec<Item>::fit(itemsOf(shape)) : none;
  }
  static void fill(T &place, const Value &value) {
    if (value.kind != 'm') casejudge_misfit(&value, "a map");
    const Value *parts = casejudge_items(&value);
    for (unsigned index = 0; index < value.size; index += 2) {
      place.emplace(casejudge::made<Key>(parts[index]), casejudge::made<Item>(parts[index + 1]));
    }
  }
  static Value write(T &map, const Value *) {
    Value written = casejudge_holder('m', 2 * casejudge::countOf(map));
    Value *place = casejudge_items(&written);
    for (auto &&entry : map) {
      *place++ = casejudge::write(entry.first);
      *place++ = casejudge::write(entry.second);
    }
    return written;
  }
};

/** The parts of a pair or a tuple from `index` on. */
template <int index, int count>
struct Parts {
  template <class T>
  static void fill(T &tuple, const Value *parts) {
    casejudge::fill(get<index>(tuple), parts[index]);
    Parts<index + 1, count>::fill(tuple, parts);
  }
  template <class T>
  static void write(T &tuple, Value *parts) {
    parts[index] = casejudge::write(get<index>(tuple));
    Parts<index + 1, count>::write(tuple, parts);
  }
};

template <int count>
struct Parts<count, count> {
  template <class T>
  static void fill(T &, const Value *) {
  }
  template <class T>
  static void write(T &, Value *) {
  }
};

template <template <class...> class Tuple, class... Part>
struct Codec<Tuple<Part...>, Sort::tuple> {
  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 't') ? exact : mayBe(shape, 'l') ? loose : none;
  }
  static void fill(Tuple<Part...> &place, const Value &value) {
    if (!casejudge_is_list(&value)) casejudge_misfit(&value, "a pair or a tuple");
    if (value.size != sizeof...(Part)) casejudge_given("a tuple of another length");
    Parts<0, sizeof...(Part)>::fill(place, casejudge_items(&value));
  }
  static Value write(Tuple<Part...> &tuple, const Value *) {
    Value written = casejudge_holder('t', sizeof...(Part));
    Parts<0, sizeof...(Part)>::write(tuple, casejudge_items(&written));
    return written;
  }
};

}  // namespace casejudge
