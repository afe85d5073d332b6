/* Gives out the input in portions, and notes how far the output had got before each one. Neither
   is held in the launcher's own memory, whose peak would count against every later program. */
#include "terminal.h"
#include <ctype.h>
#include <sys/mman.h>
#include <sys/sendfile.h>

/* A program may prompt for ever at the end of its input. */
enum { MAX_CUTS_PAST_END = 16, CHUNK_BYTES = 4096 };

static struct {
  bool by_words;
  long long portions_left, enter_at;

  int source, typed; /* the whole input, and the file that the program reads */
  off_t source_bytes, source_position;
  long long typed_bytes, last_cut_at, asked_past_end_at;
  int cuts_past_end;
  bool gave_rest_at_once;
  FILE *cuts;
} typing;

static void free_files(void) {
  if (!typing.cuts) return;
  fclose(typing.cuts);
  close(typing.source);
  close(typing.typed);
}

/* Takes the whole input from descriptor 0, and puts an empty file in its place. */
bool start_typing(const struct request *request) {
  free_files();
  memset(&typing, 0, sizeof typing);
  typing.last_cut_at = typing.asked_past_end_at = -1;
  typing.by_words = request->by_words;
  typing.portions_left = request->max_portions;
  typing.enter_at = request->enter_at;
  typing.cuts = fdopen(memfd_create("cuts", MFD_CLOEXEC), "w+");
  if (!typing.cuts) return false;
  typing.source = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
  typing.source_bytes = lseek(typing.source, 0, SEEK_END);
  typing.typed = memfd_create("input", MFD_CLOEXEC);
  /* A seal would bind the launcher too. A program can neither change this mode nor override it. */
  if (typing.source_bytes < 0 || fchmod(typing.typed, S_IRUSR) < 0) return false;
  int reader = reopen(typing.typed, O_RDONLY);
  bool is_placed = dup2(reader, STDIN_FILENO) == STDIN_FILENO;
  close(reader);
  return is_placed;
}

/* A portion is a line, or a word with the white space that follows it on its line. */
static off_t end_of_next_portion(void) {
  char chunk[CHUNK_BYTES];
  bool has_word = false, has_word_ended = false;
  off_t end = typing.source_position;
  for (ssize_t got; (got = pread(typing.source, chunk, sizeof chunk, end)) > 0;) {
    for (ssize_t index = 0; index < got; index++, end++) {
      bool is_space = isspace((unsigned char)chunk[index]);
      if (chunk[index] == '\n') return end + 1;
      if (typing.by_words && has_word_ended && !is_space) return end;
      has_word_ended = has_word && is_space;
      has_word |= !is_space;
    }
  }
  return end;
}

static bool press_enter(void) {
  typing.typed_bytes++;
  return write(typing.typed, "\n", 1) == 1;
}

static bool type_up_to(off_t end) {
  while (typing.source_position < end) {
    size_t wanted = (size_t)(end - typing.source_position);
    ssize_t sent = sendfile(typing.typed, typing.source, &typing.source_position, wanted);
    if (sent <= 0) return false;
    typing.typed_bytes += sent;
  }
  char last = '\n';
  bool may_press_enter = typing.enter_at >= 0 && end == typing.source_bytes;
  if (may_press_enter && pread(typing.source, &last, 1, end - 1) < 0) return false;
  return last == '\n' || press_enter();
}

static void note_cut(long long printed_bytes, bool is_past_end) {
  if (printed_bytes <= typing.last_cut_at) return;
  if (is_past_end && typing.cuts_past_end == MAX_CUTS_PAST_END) return;
  fprintf(typing.cuts, "%s{\"printed\":%lld,\"typed\":%lld}", typing.last_cut_at < 0 ? "" : ",",
          printed_bytes, typing.typed_bytes);
  typing.last_cut_at = printed_bytes;
  typing.cuts_past_end += is_past_end;
}

bool type_next_portion(void) {
  struct stat output;
  if (fstat(STDOUT_FILENO, &output) < 0) return false;
  bool is_past_end = typing.source_position == typing.source_bytes;
  note_cut(output.st_size, is_past_end);
  if (!is_past_end) {
    off_t end = end_of_next_portion();
    typing.gave_rest_at_once = --typing.portions_left <= 0 && end < typing.source_bytes;
    return type_up_to(typing.gave_rest_at_once ? typing.source_bytes : end);
  }
  typing.asked_past_end_at = output.st_size;
  if (typing.enter_at < 0 || output.st_size < typing.enter_at) return true;
  typing.enter_at = -1;
  return press_enter();
}

void finish_typing(FILE *reply) {
  char chunk[CHUNK_BYTES];
  fprintf(reply, "\"terminal\":{\"typedBytes\":%lld,\"gaveRestAtOnce\":%s,", typing.typed_bytes,
          typing.gave_rest_at_once ? "true" : "false");
  if (typing.asked_past_end_at >= 0)
    fprintf(reply, "\"askedPastEndAt\":%lld,", typing.asked_past_end_at);
  fprintf(reply, "\"cuts\":[");
  rewind(typing.cuts);
  for (size_t got; (got = fread(chunk, 1, sizeof chunk, typing.cuts)) > 0;)
    fwrite(chunk, 1, got, reply);
  fprintf(reply, "]},");
  free_files();
  typing.cuts = NULL;
}
