title: Vector Dot
aliases: [dot, nthu11933]
driverFlags: { cpp: -std=c++11 }
