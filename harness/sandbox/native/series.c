/* A round trip to the judge costs a third as much as a small program. So a request may list further
   inputs, and the launcher goes on to the next for as long as runs are quick, exit with 0 and print
   exactly the expected bytes. */
#include "launcher.h"

/* Until a series ends, none of its results is saved. */
enum { LONGEST_SERIES_US = 250000, LARGEST_EXPECTED = 4096 };

static bool output_equals(const char *path) {
  static char printed[LARGEST_EXPECTED + 1], expected[LARGEST_EXPECTED + 1];
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  ssize_t length = read(file, expected, sizeof expected);
  close(file);
  return length >= 0 && length <= LARGEST_EXPECTED &&
         pread(STDOUT_FILENO, printed, sizeof printed, 0) == length &&
         !memcmp(printed, expected, (size_t)length);
}

bool advance_series(struct request *request, const struct run *run) {
  request->series_us += run->wall_us;
  if (request->series_done + 2 > request->series.count || request->series_us > LONGEST_SERIES_US)
    return false;
  if (run->failed_step || run->stopped_for || run->status != 0 || stop_is_queued()) return false;
  if (!output_equals(request->series.items[request->series_done])) return false;
  request->input = request->series.items[request->series_done + 1];
  request->series_done += 2;
  return true;
}
