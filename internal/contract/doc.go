// Package contract has only tests. One says which package may import which. The others fail if
// something that a release has offered to users is gone or has another type: the Go packages, and
// the commands' flags. Additions pass. Add to these lists at each release, and never take away.
// pyshim/tests/test_released.py does the same for C and Python.
package contract
