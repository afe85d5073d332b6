title: TwoChar Encoding
aliases: [codec, nthu11938]
driverFlags: { cpp: -std=c++11 }
groups:
  - { name: run-length, cases: ["secret/01-*", "secret/02-*"], points: 20, scoring: all }
  - { name: twochar, cases: ["secret/0[3-9]-*", "secret/1*"], points: 80 }
