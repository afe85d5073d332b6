title: Integer Array
aliases: [array, nthu11459]
driverFlags: { cpp: -std=c++11 }
