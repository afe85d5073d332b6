# Every key is optional.
title: Sum
timeLimit: 2s # CPU time for each case
memoryLimit: 256MiB
compare: lines # or tokens, or exact
points: 100
