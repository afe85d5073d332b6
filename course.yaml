title: Programming II (example course)
