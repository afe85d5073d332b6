// Takes the arguments of a call from their cells, and puts its result into one.
#include "objects.hpp"

namespace casejudge {

/** An argument that turns into whichever type the parameter has, if that fits well enough. */
template <Shape shape, int leastFit>
struct Given {
  casejudge_cell *cell;

  template <class T>
  struct Box {
    T content;
  };

  template <class T>
  static Value reread(const casejudge_cell *cell) {
    return casejudge::write(static_cast<Box<T> *>(cell->passed)->content, &cell->value);
  }

  template <class T, class = typename If<(Codec<Bare<T>>::fit(shape) >= leastFit)>::type>
  operator T &() const {
    const Value &value = *casejudge_current(cell);
    if (SortOf<Bare<T>>::sort == Sort::pointer) casejudge_require_address(cell);
    // It is never destroyed, since an object may keep a reference to it.
    Box<Bare<T>> *box = new Box<Bare<T>>();
    casejudge_keep(box);
    casejudge::fill(box->content, value);
    cell->passed = box;
    cell->reread = reread<Bare<T>>;
    return box->content;
  }
};

template <int place, Shape shape>
struct Literal {
  template <int leastFit>
  static Given<shape, leastFit> from(casejudge_call *call) {
    return {call->arguments[place]};
  }
};

/** For a parameter that is `T &&`. */
template <int place, Shape shape>
struct Moved {
  template <int leastFit>
  struct Movable {
    Given<shape, leastFit> given;

    template <class T, class = typename If<(Codec<Bare<T>>::fit(shape) >= leastFit)>::type>
    operator T &&() const {
      return static_cast<T &&>(given.operator T &());
    }
  };

  template <int leastFit>
  static Movable<leastFit> from(casejudge_call *call) {
    return {{call->arguments[place]}};
  }
};

/** What another site returned. A number is checked like a literal, so that it is not narrowed. */
template <int place, class T, Sort = SortOf<T>::sort>
struct Earlier {
  template <int>
  static T &from(casejudge_call *call) {
    void *object = call->arguments[place]->object;
    if (!object) casejudge_given("the result of a step that has none");
    return *static_cast<T *>(object);
  }
};

template <int place, class T>
struct Earlier<place, T, Sort::scalar> : Literal<place, Codec<T>::kind> {};

/** What a constructor's site returns, since not every class can be moved. */
template <class T>
struct Constructed {
  T *object;
};
template <class T>
Constructed<T> constructed(T *object) {
  return {object};
}

template <class T>
void own(casejudge_cell *cell, T *object) {
  struct Deleter {
    static void destroy(void *object) {
      delete static_cast<T *>(object);
    }
  };
  cell->object = object;
  cell->destroy = Deleter::destroy;
}

template <class T>
void keepTarget(T *pointer, Rank<1>) {
  casejudge_keep((const void *)pointer);
}
template <class T>
void keepTarget(const T &, Rank<0>) {
}

/** Puts what a call returns into its cell. */
template <class Returned, Sort = SortOf<Bare<Returned>>::sort>
struct Keeper {
  typedef Bare<Returned> Result;
  template <class Call>
  static void keep(casejudge_cell *cell, Call call) {
    Result *result = new Result(call());
    casejudge::own(cell, result);
    casejudge::keepTarget(*result, Rank<1>());
  }
};

template <class Returned>
struct Keeper<Returned, Sort::scalar> {
  typedef Bare<Returned> Result;
  template <class Call>
  static void keep(casejudge_cell *cell, Call call) {
    cell->value = casejudge::write<Result>(call());
  }
};

template <class T>
struct Alias {
  typedef Bare<T> Result;
  template <class Call>
  static void keep(casejudge_cell *cell, Call call) {
    cell->object = const_cast<Result *>(__builtin_addressof(call()));
  }
};

template <class T>
struct Keeper<T &, Sort::object> : Alias<T> {};
template <class T>
struct Keeper<T &, Sort::items> : Alias<T> {};
template <class T>
struct Keeper<T &, Sort::map> : Alias<T> {};
template <class T>
struct Keeper<T &, Sort::array> : Alias<T> {};
template <class T>
struct Keeper<T &, Sort::smartPointer> : Alias<T> {};

template <class T>
struct Keeper<Constructed<T>, Sort::object> {
  typedef T Result;
  template <class Call>
  static void keep(casejudge_cell *cell, Call call) {
    casejudge::own(cell, call().object);
  }
};

template <>
struct Keeper<void, Sort::other> {
  typedef Nothing Result;
  template <class Call>
  static void keep(casejudge_cell *cell, Call call) {
    call();
    cell->value = nothing();
  }
};

}  // namespace casejudge
