/* The kernel refuses any one request for more memory than the machine has. A C program then dies of
   a null pointer, or before it starts, with next to nothing resident; on a larger machine it would
   have run into the memory limit. */
#include "launcher.h"
#include <elf.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>

static bool read_at(int file, void *bytes, size_t length, uint64_t offset) {
  return pread(file, bytes, length, (off_t)offset) == (ssize_t)length;
}

/* Global arrays are asked for as the program is loaded, where the gate does not see it. */
static uint64_t largest_segment(const char *program) {
  int file = open(program, O_RDONLY | O_CLOEXEC);
  Elf64_Ehdr header;
  bool is_elf = read_at(file, &header, sizeof header, 0) &&
                !memcmp(header.e_ident, ELFMAG, SELFMAG) && header.e_ident[EI_CLASS] == ELFCLASS64;
  uint64_t largest = 0;
  for (size_t index = 0; is_elf && index < header.e_phnum; index++) {
    Elf64_Phdr segment;
    if (!read_at(file, &segment, sizeof segment, header.e_phoff + index * sizeof segment)) break;
    if (segment.p_type == PT_LOAD && segment.p_memsz > largest) largest = segment.p_memsz;
  }
  close_keeping_errno(file);
  return largest;
}

bool died_of_oversize_request(const struct run *run) {
  struct sysinfo machine;
  if (!WIFSIGNALED(run->status) || WTERMSIG(run->status) != SIGSEGV || sysinfo(&machine) < 0)
    return false;
  uint64_t all = ((uint64_t)machine.totalram + machine.totalswap) * machine.mem_unit;
  return run->largest_request > all || largest_segment(run->request->executable) > all;
}
