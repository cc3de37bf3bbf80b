package clingo

// #include "helpers.h"
import "C"

import "fmt"

// Version returns the version of the libclingo in use.
func Version() (major, minor, revision int) {
	var a, b, c C.int
	C.clingo_version(&a, &b, &c)
	return int(a), int(b), int(c)
}

// CheckVersion refuses a libclingo whose interface is not the one compiled against.
func CheckVersion() error {
	major, minor, revision := Version()
	if major != C.CLINGO_VERSION_MAJOR || minor != C.CLINGO_VERSION_MINOR {
		return fmt.Errorf("delingo needs clingo 5.8, but found %d.%d.%d", major, minor, revision)
	}
	return nil
}
