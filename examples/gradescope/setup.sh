#!/usr/bin/env bash
# Gradescope runs this once, to build the autograder's image. See docs/ci.md.
set -euo pipefail

apt-get update
apt-get install -y build-essential python3 default-jdk-headless curl npm

# Ubuntu's own Node.js may be older than 20.
npm install --global n
n 22
hash -r

npm install --global /autograder/source/casejudge-*.tgz

# Status 1 is a stored answer that differs from the reference's, as a checker may allow. It is kept.
casejudge generate /autograder/source/course || [ $? -eq 1 ]
