title: String Successor
aliases: [successor, zoj3490]
timeLimit: 2000ms
memoryLimit: 65536KB
groups:
  - { name: rules, cases: "secret/0*", points: 72 }
  - { name: volume, cases: "secret/1*", points: 28, scoring: all }
