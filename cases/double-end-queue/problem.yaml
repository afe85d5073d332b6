title: Double-End Queue
aliases: [deque, dequeue, nthu11935]
driverFlags: { cpp: -std=c++11 }
groups:
  - { name: rules, cases: "secret/0[1-7]-*", points: 70 }
  - { name: volume, cases: ["secret/0[89]-*", "secret/1*"], points: 30, scoring: all }
