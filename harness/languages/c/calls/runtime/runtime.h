/* What the files of the runtime share. It is compiled once, and linked into every submission.
 *
 * Students write their own strlen, memcpy, read and remove, which would replace the library's
 * here too. So this code calls none of the functions that exercises ask for. */
#ifndef CASEJUDGE_RUNTIME_H
#define CASEJUDGE_RUNTIME_H

#include <stddef.h>

#include "casejudge.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Zeroed, and never freed. */
void *casejudge_allocate(size_t bytes);

/* Reads and deletes the request: see binary-value.ts. */
casejudge_value casejudge_read_request(void);

/* The value of a whole number that is known to be small. */
long casejudge_small_number(const casejudge_value *value);

casejudge_cell *casejudge_cell_at(const casejudge_value *number);

/* Starts a sentence about the call that is being made: "sum is defined as int sum(int n)". */
extern const char *casejudge_subject;

/* Each takes the parts of its operation: see supply.ts. */
void casejudge_measure(const casejudge_value *parts);
void casejudge_resize(const casejudge_value *parts);
void casejudge_list_row_lengths(casejudge_cell *result, const casejudge_value *rows);

void casejudge_open_replies(void);
void casejudge_reply_line(const char *json);
/* `in_place` may be null. */
void casejudge_reply_values(const casejudge_value *returned, const casejudge_value *in_place);

struct casejudge_thrown {
  casejudge_value names, message, trace;
};
/* What casejudge_guard caught last. */
extern struct casejudge_thrown casejudge_caught;

/* Flushes what the submission printed through a library other than stdio. */
void casejudge_flush_streams(void);

/* The parts of the sentence end with a null pointer. */
__attribute__((noreturn, sentinel)) void casejudge_unfit(const char *first, ...);
void casejudge_reply_unfit(const char *const *parts);

#ifdef __cplusplus
}
#endif

#endif
