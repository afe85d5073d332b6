// What the sites of a C++ submission are made of. A call that the function does not take is found
// out by overload resolution, and so is no compile error: its site refuses when it is run.
#include "cells.hpp"

namespace casejudge {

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
    casejudge_cell *cell = call->arguments[0];
    const Value *like = cell->value.kind == 'n' ? nullptr : &cell->value;
    T *object = static_cast<T *>(cell->object);
    call->result->value = object ? casejudge::write(*object, like) : cell->value;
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
  casejudge_reply(nothing());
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
