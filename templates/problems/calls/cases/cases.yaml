# Cases under sample/ are public. What a case leaves out comes from the reference.
- name: sample/sum
  call: sum_of([1, 2, 3])
  returns: 6

- name: sample/mean
  call: mean_of([1, 2])
  returns: 1.5

- name: secret/empty-sum
  call: sum_of([])

- name: secret/empty-mean
  call: mean_of([])
  throws: true
  hint: An empty list has no mean.

# Steps share one process and its variables.
- name: secret/list-is-kept
  steps:
    - numbers = [3, 1, 2]
    - sum_of(numbers)
    - { call: numbers, returns: [3, 1, 2] }
