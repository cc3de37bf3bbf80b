//go:build !hostclingo

package clingo

// `make` links build/clingo to the libclingo that it found or built.

// #cgo CFLAGS: -I${SRCDIR}/../../build/clingo/include
// #cgo LDFLAGS: -L${SRCDIR}/../../build/clingo/lib -Wl,-rpath,${SRCDIR}/../../build/clingo/lib -lclingo
import "C"
