version: "2"
run:
  allow-parallel-runners: true
linters:
  enable: [errorlint, gocritic, misspell, nilerr, revive, unconvert, unparam]
  settings:
    gocritic:
      # These fire on the code that cgo generates.
      disabled-checks: [dupSubExpr, underef]
formatters:
  enable: [gofmt]
issues:
  max-same-issues: 0
