// The little that must be known of the languages' own libraries. Only names are known.

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** Python's built-in functions. Students give their names to variables too: `sum = sum(xs)`. */
export const PYTHON_BUILT_INS = setOf(`
  abs all any bin bool chr dict dir divmod enumerate eval filter float format hash hex id input
  int iter len list map max min next oct open ord pow print range reversed round set slice sorted
  str sum tuple type zip ascii bytearray bytes callable compile complex exec frozenset getattr
  globals hasattr isinstance locals repr setattr vars __builtins__ __import__`);

/** The types whose methods a rule may name, as in list.sort and Array.prototype.sort. */
export const VALUE_TYPES = setOf(`
  list List str dict Dict set Set tuple Tuple deque bytes Array ReadonlyArray String string Map
  ArrayList LinkedList Collection Stream StringBuilder vector`);

/** What these give is never an object of the student's own class. */
export const COLLECTION_MAKERS = setOf(`
  list sorted dict set tuple str deque array copy split splitlines readlines Array Map Set from
  slice concat map filter keys values entries Int32Array Float64Array asList stream toList
  subList`);

/** Methods of built-in types that a student's own class is likely to have too. */
export const COMMON_METHODS = setOf(`
  sort sorted reverse append push pop insert remove add get set put clear count index indexOf find
  contains includes has size length isEmpty empty map filter reduce forEach join split copy swap
  max min sum equals hashCode compareTo toString`);

/** The fields by which a node leads to another of its own class, in a list or a tree. */
export const LINK_FIELDS = setOf(`
  next rest tail link prev previous left right child parent sibling nextnode leftchild rightchild
  children kids subtrees branches`);

/** These take the name of a module, and give the module. */
export const MODULE_LOADERS = setOf(`
  __import__ import_module require import getBuiltinModule forName`);

/** To call one of these on a function, or on a lambda in Java, is to call the function. */
export const INVOKERS = setOf(`
  call apply bind __call__ applyAsInt applyAsLong applyAsDouble accept test get run`);

/** Their `max` and `min` are constants. */
export const LIMIT_HOLDERS = setOf("numeric_limits float_info");

/** These run code, or find a function, that is given as text. */
export const EVALUATORS = setOf(`
  eval exec Function getattr methodcaller globals vars getMethod getDeclaredMethod dlsym Reflect`);

export const NUMBER_TYPES = setOf(`
  int long short char float double bool boolean byte size_t int32_t int64_t uint32_t uint64_t
  Integer Long Double Character`);
