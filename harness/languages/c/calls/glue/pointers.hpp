// Codecs for pointers and for the arrays of C.
#include "codecs.hpp"

namespace casejudge {

/** What pointers and arrays share. The items may be const. */
template <class Item>
struct Row {
  typedef Bare<Item> Changeable;
  static const bool isText = Same<Changeable, char>::value;

  static constexpr Fit fit(Shape shape) {
    return isText && mayBe(shape, 's') ? ownKind
           : mayBe(shape, 'l')         ? worse(ownKind, Codec<Changeable>::fit(itemsOf(shape)))
                                       : none;
  }
  static void fill(Changeable *row, casejudge_size room, const Value &value) {
    if (isText && value.kind == 's') {
      return casejudge_store_string(&value, reinterpret_cast<char *>(row), room);
    }
    if (!casejudge_is_list(&value)) casejudge_misfit(&value, isText ? "a string" : "an array");
    if (value.size > room) casejudge_given("a list that is too long for its array");
    for (unsigned index = 0; index < value.size; index++) {
      casejudge::fill(row[index], casejudge_items(&value)[index]);
    }
  }
  static Value write(Item *row, const Value *like) {
    if (!like || !casejudge_is_list(like)) {
      return casejudge_zero_ended('s', reinterpret_cast<const char *>(row));
    }
    Value list = casejudge_holder('l', like->size);
    for (unsigned index = 0; index < list.size; index++) {
      const Value *itemLike = like->content ? &casejudge_items(like)[index] : nullptr;
      casejudge_items(&list)[index] = casejudge::write(row[index], itemLike);
    }
    return list;
  }
};

template <class Item, casejudge_size length>
struct Codec<Item[length], Sort::array> {
  static constexpr Fit fit(Shape shape) {
    return Row<Item>::fit(shape);
  }
  static void fill(Item *row, const Value &value) {
    Row<Item>::fill(row, length, value);
  }
  static Value write(Item *row, const Value *like) {
    Value whole = {'l', unsigned(length), nullptr};
    return Row<Item>::write(row, like || Row<Item>::isText ? like : &whole);
  }
};

/** How many arrays are being made, one inside the other. */
inline int &arrayDepth() {
  static int depth;
  return depth;
}

template <class Item, class = void>
struct Maker {
  static constexpr Fit fit(Shape) {
    return none;
  }
  static Item *make(const Value &value) {
    casejudge_misfit(&value, "a pointer that calls cannot write");
  }
};

template <class Item>
struct Maker<Item, decltype(void(new Bare<Item>[1]()))> {
  static const bool isNumber = Scalar<Bare<Item>>::code != 0 && !Row<Item>::isText;

  static constexpr Fit fit(Shape shape) {
    return isNumber && shape != 0 && Codec<Bare<Item>>::fit(shape) ? loose : Row<Item>::fit(shape);
  }
  static Item *make(const Value &value) {
    bool isSingle = isNumber && !casejudge_is_list(&value) && arrayDepth() == 0;
    bool mayGrow = Same<Item, char>::value && arrayDepth() == 0;
    casejudge_size room = isSingle  ? 1
                          : mayGrow ? casejudge_room_for(&value)
                                    : value.size + Row<Item>::isText;
    Bare<Item> *row = new Bare<Item>[room]();
    casejudge_keep(row);
    arrayDepth()++;
    if (isSingle)
      casejudge::fill(*row, value);
    else
      Row<Item>::fill(row, room, value);
    arrayDepth()--;
    return row;
  }
};

template <class Item, Sort sort = SortOf<Bare<Item>>::sort>
struct Follower {
  static Value write(Item *pointer, const Value *like) {
    bool isList = like && casejudge_is_list(like);
    if (isList || Row<Item>::isText) return Row<Item>::write(pointer, like);
    if (like && like->kind == '?') return *like;
    bool mayBeArray = sort == Sort::scalar || sort == Sort::pointer;
    if (mayBeArray && !like) return opaque("an array of unknown length");
    if (const char *refusal = casejudge_enter(pointer)) return opaque(refusal);
    Value target = casejudge::write(*pointer);
    casejudge_leave();
    return target;
  }
};

/** void, a function, or a type that is only declared. */
template <class Item>
struct Follower<Item, Sort::other> {
  static Value write(Item *, const Value *) {
    return opaque("a pointer");
  }
};

template <class Item>
struct Codec<Item *, Sort::pointer> {
  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 'n') ? ownKind : Maker<Item>::fit(shape);
  }
  static void fill(Item *&place, const Value &value) {
    place = value.kind == 'n' ? nullptr : Maker<Item>::make(value);
  }
  static Value write(Item *pointer, const Value *like) {
    if (like && casejudge_is_list(like) && like->size == 0) return casejudge_holder('l', 0);
    return pointer ? Follower<Item>::write(pointer, like) : null();
  }
};

template <class T>
struct Codec<T, Sort::smartPointer> {
  static constexpr Fit fit(Shape shape) {
    return mayBe(shape, 'n') ? ownKind : none;
  }
  static void fill(T &, const Value &value) {
    if (value.kind != 'n') casejudge_misfit(&value, "a pointer");
  }
  static Value write(T &pointer, const Value *) {
    return casejudge::write(pointer.get());
  }
};

}  // namespace casejudge
