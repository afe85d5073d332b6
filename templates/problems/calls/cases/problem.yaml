# Every key is optional.
title: Sum
timeLimit: 2s # CPU time for each case
memoryLimit: 256MiB
floatTolerance: 1e-9
points: 100
