# Cases under sample/ are public. What a case leaves out comes from the reference.
- name: sample/small
  args: data.txt out.txt
  files: { data.txt: "4\n-1\n7\n" }
  stdout: "Numbers read: 3\n"
  writes: { out.txt: "10\n" }

- name: sample/missing-file
  args: missing.txt out.txt
  exit: 1
  stderr: { contains: missing.txt }

- name: secret/other-names
  args: [primes.txt, sum.txt]
  files: { primes.txt: { from: data/primes.txt } }
  writes: [sum.txt]

- name: secret/no-last-line-end
  args: data.txt out.txt
  files: { data.txt: "1\n2" }
  writes: [out.txt]
  hint: Count the last line too.

- name: secret/no-arguments
  exit: 2
  stderr: { contains: usage, ignoreCase: true }
  points: 10
