/* Types a program's input as a person would: one portion each time that it asks for more. The reply
   then says how much it had printed at each request, which is what tells its prompts apart.

   Standard input is a file in memory that grows. Every read waits at the gate, and one that would
   find the end of that file is a request for more. Only a launcher started with --terminal does
   this, since a filter cannot be lifted and other runs should not pay for it. */
#pragma once
#include "filter.h"

/* terminal.c */
extern bool is_terminal;
/* Readable when retry_held_reads() is due. */
extern int terminal_timer;
/* To be tried before all other rules. */
extern const struct rule TERMINAL_RULES[];
extern const size_t TERMINAL_RULE_COUNT;
bool open_terminal(struct run *run);
/* Gives false for a call that is not the terminal's. */
bool answer_terminal_call(struct run *run, const struct seccomp_notif *call);
void retry_held_reads(struct run *run);

/* terminal-typing.c */
bool start_typing(const struct request *request);
bool type_next_portion(void);
/* Adds a member and a comma to the JSON reply, and frees the input. */
void finish_typing(FILE *reply);

/* terminal-rest.c */
enum { MAX_HELD_READS = MAX_THREADS + MAX_PROCESSES };
struct held_reads {
  struct held_read {
    uint64_t call_id;
    pid_t task;
    int descriptor;
  } items[MAX_HELD_READS];
  size_t count;
};
/* Whether nothing more will be printed until a held read returns. A timer that is due within
   `patience_ms` counts as work. */
bool is_at_rest(const struct run *run, const struct held_reads *held, int64_t patience_ms,
                bool *waits_for_timer);
