// Runs an instructor's GoogleTest tests, and reports on them as unit-tests/events.ts describes.
//
// The linker sends the program's start to __wrap_main, so that tests with a main of their own keep
// it. Of several mains it takes the first: the tests', then this file's, and never a student's.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "json.h"

#ifdef CASEJUDGE_GMOCK
namespace testing {
void InitGoogleMock(int *argc, char **argv);
}
#endif

namespace {

const size_t LONGEST_MESSAGE = 4000;

// How the child of a death test tells that it reached something which the submission lacks.
const char MISSING_FILE[] = ".casejudge-missing";

int events_file = -1;

void write_event(const Json &event) {
  std::string line = event.line();
  if (write(events_file, line.data(), line.size()) < 0) _exit(1);
}

double milliseconds(clockid_t clock) {
  timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

double printed_bytes() {
  std::cout.flush();
  std::fflush(stdout);
  struct stat status;
  return fstat(STDOUT_FILENO, &status) == 0 ? status.st_size : 0;
}

std::string id_of(const testing::TestInfo &test) {
  return std::string(test.test_suite_name()) + "." + test.name();
}

// GoogleTest adds a suite of its own, to complain of tests that were never instantiated.
bool is_instructors(const testing::TestInfo &test) {
  return std::strcmp(test.test_suite_name(), "GoogleTestVerification") != 0;
}

void write_start(const testing::TestInfo &test) {
  std::string id = id_of(test);
  std::string name = id;
  Json event("start");
  if (test.value_param()) {
    // The part after the slash is a number, or a name that was made from the values.
    event.with("family", id.substr(0, id.rfind('/')));
    // What it prints of a pointer or a struct tells a reader nothing.
    std::string value = test.value_param();
    bool is_readable = value.find("0x") == value.npos && value.find("-byte object") == value.npos;
    if (is_readable) name += " (" + value + ")";
  }
  if (test.type_param()) name += std::string(" <") + test.type_param() + ">";
  const char *given = std::strstr(test.file(), CASEJUDGE_GIVEN_FOLDER);
  if (given) event.with("file", given + std::strlen(CASEJUDGE_GIVEN_FOLDER));
  event.with("id", id).with("name", name).with("aliases", std::vector<std::string>{id});
  write_event(event.with("printedBytes", printed_bytes()));
}

void write_unrun(const testing::TestInfo &test, const char *status) {
  write_start(test);
  write_event(Json("end").with("id", id_of(test)).with("status", status));
}

class Reporter : public testing::EmptyTestEventListener {
 public:
  std::string mode;

  // Ends the open test, or else breaks those that were to follow.
  void fail(const std::string &cause) {
    if (open_test) {
      end("error", cause);
    } else {
      Json event("broken");
      if (!suite_ids.empty()) event.with("ids", suite_ids);
      write_event(event.with("message", cause));
    }
  }

 private:
  const testing::TestInfo *open_test = nullptr;
  std::vector<std::string> suite_ids;
  // What went wrong in the open test, and in the set-up of its suite or of all suites.
  std::string failure, suite_failure, global_failure;
  bool has_thrown = false;
  double cpu_ms = 0, wall_ms = 0;

  void end(const char *status, const std::string &message) {
    Json event("end");
    event.with("id", id_of(*open_test)).with("status", status);
    event.with("message", message.substr(0, LONGEST_MESSAGE));
    event.with("cpuMs", milliseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu_ms);
    event.with("wallMs", milliseconds(CLOCK_MONOTONIC) - wall_ms);
    write_event(event.with("printedBytes", printed_bytes()));
    open_test = nullptr;
  }

  void OnTestProgramStart(const testing::UnitTest &all) override {
    if (mode == "chosen") return;
    for (int suite = 0; suite < all.total_test_suite_count(); suite++) {
      const testing::TestSuite &tests = *all.GetTestSuite(suite);
      for (int index = 0; index < tests.total_test_count(); index++) {
        const testing::TestInfo &test = *tests.GetTestInfo(index);
        if (!is_instructors(test)) continue;
        if (!test.should_run()) write_unrun(test, "skipped");
        else if (mode == "list") write_unrun(test, "passed");
      }
    }
    if (mode == "list") _exit(0);
  }

  void OnTestSuiteStart(const testing::TestSuite &tests) override {
    for (int index = 0; index < tests.total_test_count(); index++) {
      const testing::TestInfo &test = *tests.GetTestInfo(index);
      if (test.should_run()) suite_ids.push_back(id_of(test));
    }
    write_event(Json("set-up").with("ids", suite_ids));
  }

  void OnTestSuiteEnd(const testing::TestSuite &) override {
    suite_ids.clear();
    suite_failure.clear();
  }

  void OnTestStart(const testing::TestInfo &test) override {
    if (!is_instructors(test)) return;
    write_start(test);
    open_test = &test;
    failure = global_failure + suite_failure;
    has_thrown = false;
    cpu_ms = milliseconds(CLOCK_PROCESS_CPUTIME_ID);
    wall_ms = milliseconds(CLOCK_MONOTONIC);
  }

  void OnTestPartResult(const testing::TestPartResult &part) override {
    if (!part.failed()) return;
    // Only an exception has no place in the source.
    if (!part.file_name()) has_thrown = true;
    std::string &text = open_test ? failure : suite_ids.empty() ? global_failure : suite_failure;
    if (text.size() > LONGEST_MESSAGE) return;
    text += (text.empty() ? "" : "\n") + std::string(part.summary());
    if (!open_test && suite_ids.empty()) fail(text);
  }

  void OnTestEnd(const testing::TestInfo &test) override {
    if (!open_test) return;
    std::string missing;
    if (std::getline(std::ifstream(MISSING_FILE), missing)) {
      unlink(MISSING_FILE);
      return end("error", missing);
    }
    if (!failure.empty() || test.result()->Failed()) end(has_thrown ? "error" : "failed", failure);
    else end(test.result()->Skipped() ? "skipped" : "passed", "");
  }
};

Reporter *reporter;

// The process that reports. It is 0 before main, and -1 where a death test has started it again.
pid_t runner_process;

bool is_death_test_child() { return runner_process != 0 && runner_process != getpid(); }

// Tests may be listed, and so need the submission, before main begins.
void open_events() {
  if (events_file >= 0) return;
  events_file = open(".casejudge-events", O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
}

std::string chosen_filter() {
  std::ifstream chosen(".casejudge-chosen");
  std::string filter = "none";
  for (std::string id; std::getline(chosen, id);) filter += ":" + id;
  return filter;
}

}  // namespace

// Takes the place of what the submission lacks. It ends the test and the process, since a test
// might catch an exception, or expect a death, and take that for the right one.
extern "C" [[noreturn]] void casejudge_missing(const char *cause) {
  open_events();
  if (is_death_test_child()) std::ofstream(MISSING_FILE) << cause;
  else if (reporter) reporter->fail(cause);
  else write_event(Json("broken").with("message", cause));
  _exit(0);
}

// Death tests and CaptureStdout keep a file in /tmp, which is closed, so it goes here instead.
extern "C" int mkstemp(char *path) {
  const char closed[] = "/tmp/", of_same_length[] = "././/";
  if (std::strstr(path, closed) == path && std::strstr(path, "captured_stream")) {
    std::memcpy(path, of_same_length, std::strlen(closed));
  }
  return mkostemp(path, 0);
}

extern "C" int __real_main(int argc, char **argv);

extern "C" int __wrap_main(int argc, char **argv) {
  // A death test may start the program again, with more arguments, and that run reports nothing.
  runner_process = argc == 2 ? getpid() : -1;
  if (!is_death_test_child()) {
    open_events();
    reporter = new Reporter;
    reporter->mode = argv[1];
    if (reporter->mode == "chosen") testing::GTEST_FLAG(filter) = chosen_filter();
    testing::TestEventListeners &listeners = testing::UnitTest::GetInstance()->listeners();
    delete listeners.Release(listeners.default_result_printer());
    listeners.Append(reporter);
  }
  return __real_main(argc, argv);
}

int main(int argc, char **argv) {
#ifdef CASEJUDGE_GMOCK
  testing::InitGoogleMock(&argc, argv);
#else
  testing::InitGoogleTest(&argc, argv);
#endif
  return RUN_ALL_TESTS();
}
