version: "2"
run:
  allow-parallel-runners: true
linters:
  enable: [errorlint, gocritic, misspell, nilerr, revive, unconvert, unparam]
  settings:
    gocritic:
      # These fire on the code that cgo generates.
      disabled-checks: [dupSubExpr, underef]
  exclusions:
    rules:
      # Exported C functions have C names.
      - path: cgo/libdelingo/
        text: "var-naming"
formatters:
  enable: [gofmt]
issues:
  max-same-issues: 0
