// What the sites of a C++ submission are made of. A call that the function does not take is found
// out by overload resolution, and so is no compile error: its site refuses when it is run.
#include "containers.hpp"

namespace casejudge {

/** An argument that turns into whichever type the parameter has, if that fits well enough. */
template <Shape shape, int leastFit>
struct Given {
  casejudge_slot *slot;

  template <class T>
  struct Box {
    T content;
  };

  template <class T>
  static Value reread(const casejudge_slot *slot) {
    return casejudge::write(static_cast<Box<T> *>(slot->passed)->content, &slot->value);
  }

  template <class T, class = typename If<(Codec<Bare<T>>::fit(shape) >= leastFit)>::type>
  operator T &() const {
    const Value &value = *casejudge_current(slot);
    if (SortOf<Bare<T>>::sort == Sort::pointer) casejudge_require_address(slot);
    // It is never destroyed, since an object may keep a reference to it.
    Box<Bare<T>> *box = new Box<Bare<T>>();
    casejudge_keep(box);
    casejudge::fill(box->content, value);
    slot->passed = box;
    slot->reread = reread<Bare<T>>;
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
void own(casejudge_slot *slot, T *object) {
  struct Deleter {
    static void destroy(void *object) {
      delete static_cast<T *>(object);
    }
  };
  slot->object = object;
  slot->destroy = Deleter::destroy;
}

template <class T>
void keepTarget(T *pointer, Rank<1>) {
  casejudge_keep((const void *)pointer);
}
template <class T>
void keepTarget(const T &, Rank<0>) {
}

/** Puts what a call returns into its slot. */
template <class Returned, Sort = SortOf<Bare<Returned>>::sort>
struct Keeper {
  typedef Bare<Returned> Result;
  template <class Call>
  static void keep(casejudge_slot *slot, Call call) {
    Result *result = new Result(call());
    casejudge::own(slot, result);
    casejudge::keepTarget(*result, Rank<1>());
  }
};

template <class Returned>
struct Keeper<Returned, Sort::scalar> {
  typedef Bare<Returned> Result;
  template <class Call>
  static void keep(casejudge_slot *slot, Call call) {
    slot->value = casejudge::write<Result>(call());
  }
};

template <class T>
struct Alias {
  typedef Bare<T> Result;
  template <class Call>
  static void keep(casejudge_slot *slot, Call call) {
    slot->object = const_cast<Result *>(__builtin_addressof(call()));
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
  static void keep(casejudge_slot *slot, Call call) {
    casejudge::own(slot, call().object);
  }
};

template <>
struct Keeper<void, Sort::other> {
  typedef Nothing Result;
  template <class Call>
  static void keep(casejudge_slot *, Call call) {
    call();
  }
};

/** A site that cannot be called. No later step is taken, so its result is never used. */
struct Refused {
  typedef Nothing Result;
  static void run(casejudge_call *) {
    casejudge_refuse_arguments();
  }
};

template <class Callee, int leastFit, class, class... Arguments>
struct Attempt : Attempt<Callee, leastFit + 1, void, Arguments...> {};

template <class Callee, class... Arguments>
struct Attempt<Callee, exact + 1, void, Arguments...> : Refused {};

template <class Callee, int leastFit, class... Arguments>
using Returned = decltype(Callee::call(Arguments::template from<leastFit>(nullptr)...));

template <class Callee, int leastFit, class... Arguments>
struct Attempt<Callee, leastFit,
               typename Valid<typename If<leastFit <= exact>::type,
                              Returned<Callee, leastFit, Arguments...>>::type,
               Arguments...> {
  typedef Returned<Callee, leastFit, Arguments...> Type;
  typedef typename Keeper<Type>::Result Result;

  struct Call {
    casejudge_call *call;
    Type operator()() {
      return Callee::call(Arguments::template from<leastFit>(call)...);
    }
  };
  static void run(casejudge_call *call) {
    Keeper<Type>::keep(call->result, Call{call});
  }
};

template <class Callee, class... Arguments>
using Site = Attempt<Callee, loose, void, Arguments...>;

/** Turns a result into a value, for a reply. */
template <class T, Sort = SortOf<T>::sort>
struct Shown {
  static void run(casejudge_call *call) {
    casejudge_slot *slot = call->arguments[0];
    const Value *like = slot->value.kind == 'n' ? nullptr : &slot->value;
    if (slot->object) call->result->value = casejudge::write(*static_cast<T *>(slot->object), like);
  }
};

template <class T>
struct Shown<T, Sort::scalar> {
  static void run(casejudge_call *call) {
    call->result->value = *casejudge_current(call->arguments[0]);
  }
};

/** What has the method: an object, or what a pointer leads to. */
template <class T>
auto self(T &pointer, Rank<1>) -> decltype(*pointer.operator->()) {
  if (!pointer.operator->()) casejudge_refuse("what should have it is null");
  return *pointer.operator->();
}
template <class T>
T &self(T *pointer, Rank<1>) {
  if (!pointer) casejudge_refuse("what should have it is null");
  return *pointer;
}
template <class T>
T &self(T &object, Rank<0>) {
  return object;
}

template <class T>
T as(const T &value) {
  return value;
}

/** `(expression, Reply())` replies with the expression's value, and is a Reply if that is void. */
struct Reply {};
template <class T>
Value operator,(T &&thing, Reply) {
  return casejudge::write<Bare<T>>(thing);
}
inline void reply(Value value) {
  casejudge_reply(value);
}
inline void reply(Reply) {
  casejudge_reply(null());
}

template <class Step>
void check(Step step) {
  struct Taker {
    static void take(void *step) {
      (*static_cast<Step *>(step))();
    }
  };
  if (!casejudge_guard(Taker::take, &step)) casejudge_reply_thrown();
}

}  // namespace casejudge

// In the expression, `casejudge_a...` are the arguments, and CASEJUDGE_SELF has the method.
#define CASEJUDGE_FUNCTION(name, ...)                                           \
  struct name {                                                                 \
    template <class... casejudge_A>                                             \
    static auto call(casejudge_A &&...casejudge_a) -> decltype((__VA_ARGS__)) { \
      return __VA_ARGS__;                                                       \
    }                                                                           \
  }

#define CASEJUDGE_METHOD(name, ...)                                           \
  struct name {                                                               \
    template <class casejudge_T, class... casejudge_A>                        \
    static auto call(casejudge_T &&casejudge_t, casejudge_A &&...casejudge_a) \
        -> decltype((__VA_ARGS__)) {                                          \
      return __VA_ARGS__;                                                     \
    }                                                                         \
  }

#define CASEJUDGE_SELF casejudge::self(casejudge_t, casejudge::Rank<1>())

#define CASEJUDGE_CHECK(...) \
  casejudge::check([&] { casejudge::reply(((__VA_ARGS__), casejudge::Reply())); })
