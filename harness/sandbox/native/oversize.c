/* The kernel refuses any one request for more memory than the machine has. A C program then dies of
   a null pointer, or before it starts, with next to nothing resident; on a larger machine it would
   have run into the memory limit. */
#include "launcher.h"
#include <elf.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>

/* Global arrays are asked for as the program is loaded, where the gate does not see it. */
static uint64_t largest_segment(const char *program) {
  Elf64_Ehdr header;
  Elf64_Phdr segment;
  uint64_t largest = 0;
  int file = open(program, O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  if (read(file, &header, sizeof header) == sizeof header &&
      !memcmp(header.e_ident, ELFMAG "\2", SELFMAG + 1))
    for (size_t index = 0; index < header.e_phnum; index++)
      if (pread(file, &segment, sizeof segment, (off_t)(header.e_phoff + index * sizeof segment)) ==
              sizeof segment &&
          segment.p_type == PT_LOAD && segment.p_memsz > largest)
        largest = segment.p_memsz;
  close(file);
  return largest;
}

bool died_of_oversize_request(const struct run *run) {
  struct sysinfo machine;
  if (!WIFSIGNALED(run->status) || WTERMSIG(run->status) != SIGSEGV || sysinfo(&machine) < 0)
    return false;
  uint64_t all = ((uint64_t)machine.totalram + machine.totalswap) * machine.mem_unit;
  return run->largest_request > all || largest_segment(run->request->executable) > all;
}
