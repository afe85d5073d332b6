# Stands between a project's build and the compiler, while the project is built with the
# sanitizers. The script that includes this one defines `run_plainly`, `compile` and `link`. Each
# starts the real compiler, and the last two add options at the end, where they outrank the rest.

step=link
has_input=false
is_parameter=false
for argument; do
  shift
  if $is_parameter; then
    is_parameter=false
    continue
  fi
  case $argument in
    --param)
      is_parameter=true
      continue
      ;;
    # These would turn a check off, drop the lines or the warnings, or refuse the program.
    --param=* | -fsanitize* | -fno-sanitize* | -static | -static-pie | -s | -Wl,-s | \
      -Wl,--strip-* | -w | -Werror* | -pedantic-errors | --pedantic-errors)
      continue
      ;;
    -c | -S | -E | -M | -MM | -r | -shared | -fsyntax-only) step=compile ;;
    -* | /usr/* | /lib* | /opt/*) ;;
    *.o | *.a)
      has_input=true
      if grep -qs -e 'GCC: (' -e 'clang version' "$argument" && ! grep -qs __asan_init "$argument"
      then
        echo "error: $argument was compiled without the sanitizers" >&2
        exit 1
      fi
      ;;
    *) has_input=true ;;
  esac
  set -- "$@" "$argument"
done

if [ $step = compile ]; then
  compile "$@"
elif $has_input; then
  link "$@"
else
  run_plainly "$@"
fi
