# Goes into each student's repository as .github/workflows/grade.yml. See docs/ci.md.
name: Grade

on: push

permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      # The cases, the settings and casejudge itself come from the instructor's repository.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.COURSE_REPOSITORY }}
          token: ${{ secrets.COURSE_TOKEN }}
          path: course
          persist-credentials: false

      # The student's files lie outside the course, so they can replace neither a case nor the cache.
      - uses: actions/checkout@v4
        with:
          path: class/${{ github.event.repository.name }}
          persist-credentials: false

      - uses: actions/setup-node@v4
        with:
          node-version: 22

      - name: Install casejudge
        run: npm install --global ./course/casejudge-*.tgz

      - name: Grade
        run: casejudge grade course --submissions class --layout folders --no-cache --format feedback,junit --require-pass

      # Never results.json or index.html: they hold the hidden cases.
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: feedback
          path: |
            reports/feedback/
            reports/junit.xml
